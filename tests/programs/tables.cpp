// The table reader.
#include <clocale>
#include <random>

#include "common/table/table.hpp"
#include "support/shell.hpp"

using namespace cacm::drivers;
using Numbers = std::vector<std::vector<double>>;

namespace {

const Numbers clean{{1, 2.5, 150}, {-0.5, 3, 4.25}};

Numbers read(const std::string& bytes) {
    return Table(bytes, "t.csv", {{"x", "y"}}).columns<double>();
}

std::string refusal(const std::string& bytes) {
    try {
        read(bytes);
    } catch (const BadInput& error) {
        return error.what();
    }
    return "it was read";
}

std::string utf16(const std::string& ascii, bool is_little_endian) {
    std::string bytes;
    for (const char c : ascii) bytes += is_little_endian ? std::string{c, 0} : std::string{0, c};
    return bytes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tables)

BOOST_AUTO_TEST_CASE(as_people_save_them) {
    const std::string plain = "x,y\n1,-0.5\n2.5,3\n150,4.25\n";
    const std::vector<std::string> forms{
        plain,
        replace_all(plain, ",", "\t"),
        replace_all(plain, ",", "   "),
        replace_all(plain, ",", " ; "),
        replace_all(replace_all(plain, ",", ";"), ".", ","),
        replace_all(replace_all(plain, ",", "\t"), ".", ","),
        "\"x\",\"y\"\n\"1\",\"-0,5\"\n\"2,5\",\"3\"\n\"150\",\"4,25\"",
        "\xEF\xBB\xBF" + plain,
        "\xFF\xFE" + utf16(plain, true),
        "\xFE\xFF" + utf16(plain, false),
        utf16(plain, true),
        "Temp\xE9rature in \xB0"
        "C\n" +
            replace_all(plain, "-", "\x96"),
        replace_all(plain, "\n", "\r\n"),
        replace_all(plain, "\n", "\r"),
        "Run 7, 12 March\n# by the second oven\n\n" + plain + "# end\n",
        replace_all(plain, "\n", ",,\n\n,,,\n"),
        " X , Y \n 1 , -0.5\n2.5,3\n150,4.25\n",
        "note,y,x\n\"a, \"\"b\"\"\nc\",-0.5,1\n,3,2.5\nnone,4.25,150\n",
        replace_all(plain, "150", "1.5D+02"),
        replace_all(plain, "-", "−")};
    for (const std::string& form : forms) BOOST_TEST((read(form) == clean), printable(form));
}

BOOST_AUTO_TEST_CASE(a_doubt_is_named_with_its_place) {
    for (const char* words : {"line 2", "column 1", "1,234"})
        check_has(refusal("x;y\n1,234;2\n3;4\n"), words);
    for (const char* words : {"line 3", "column 2", "empty"})
        check_has(refusal("x,y,z\n1,2,3\n4,,6\n"), words);
    check_has(refusal("x,y\n1,2\n3,n/a\n5,6\n"), "line 3");
    check_has(refusal("x,y\n1,2\n3\n5,6\n"), "line 3");
    check_has(refusal("x,y\n1,2\n3,4,5\n"), "line 3");
    check_has(refusal("x,y\n1,2\n3,4\ntotal,6\n7,8\n"), "line 4");
    check_has(refusal("x,y\n1,1e999\n"), "line 2");
    check_has(refusal("x,z\n1,2\n"), "'y'");
    check_has(refusal(""), "t.csv");
    BOOST_TEST((Table("x;y\n1,234;2\n", "t", {{"x"}, 0, DecimalMark::comma}).columns<double>() ==
                Numbers{{1.234}}));
}

BOOST_AUTO_TEST_CASE(random_tables_are_read_whole) {
    std::mt19937 random(1963);
    for (int i = 0; i < 1000; ++i) {
        const std::string separator = std::array{",", ";", "\t", " ", " ; "}[random() % 5];
        const std::string ending = std::array{"\n", "\r\n", "\r", "\n\n"}[random() % 4];
        const bool has_commas = separator != "," && random() % 2 == 0;
        const char* quote = random() % 4 == 0 ? "\"" : "";
        std::string text =
            (random() % 2 == 0 ? "A title" + ending : "") + "x" + separator + "y" + ending;
        Numbers expected(2);
        for (auto rows = 1 + random() % 9; rows > 0; --rows) {
            for (int column = 0; column < 2; ++column) {
                expected[column].push_back((static_cast<double>(random() % 200'000) - 100'000) /
                                           100);
                const std::string cell =
                    fmt::format("{0}{1:.2f}{0}", quote, expected[column].back());
                text += (has_commas ? replace_all(cell, ".", ",") : cell) +
                        (column == 0 ? separator : ending);
            }
        }
        BOOST_TEST_REQUIRE((read(text) == expected), text);
    }
}

BOOST_AUTO_TEST_CASE(a_damaged_row_is_never_dropped) {
    std::mt19937 random(1967);
    for (int i = 0; i < 3000; ++i) {
        std::string rows = "10,20\n30,40\n50,60\n70,80";
        const std::size_t place = random() % rows.size();
        if (rows[place] == '\n') continue;
        rows[place] = "x?,;\" .-e\t"[random() % 10];
        if (refusal("x,y\n" + rows) == "it was read")
            BOOST_TEST_REQUIRE(read("x,y\n" + rows)[0].size() == 4, rows);
    }
}

BOOST_AUTO_TEST_CASE(a_german_locale_changes_nothing) {
    BOOST_TEST_REQUIRE(shell("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8").status == 0,
                       "the package locales is needed");
    const std::string german = "export LOCPATH=$PWD LC_ALL=de_DE.UTF-8; ";
    BOOST_TEST_REQUIRE(shell(german + "locale decimal_point").output == ",\n");
    for (const std::string command :
         {"alg315", "halsys",
          "alg315 --corrected --model 'y = 0.5*a*x' --start a=1.5 --data - --plot /dev/stdout"}) {
        const std::string data = "x y\n1 2.5\n2 4.1\n3000 5900.5\n";
        BOOST_TEST(shell(german + command, data).output == shell(command, data).output);
    }
    // A program that links the library may have switched the locale on.
    setenv("LOCPATH", std::filesystem::current_path().c_str(), 1);
    BOOST_TEST_REQUIRE(std::setlocale(LC_NUMERIC, "de_DE.UTF-8") != nullptr);
    BOOST_TEST(cacm::to_text(cacm::from_text<double>("2.5")) == "2.5");
    BOOST_TEST(to_double(cacm::from_text<cacm::Wide>("2.5")) == 2.5);
    BOOST_TEST(to_text(cacm::from_text<cacm::Lgp30>("2.5")) == "2.5");
    std::setlocale(LC_NUMERIC, "C");
}

BOOST_AUTO_TEST_SUITE_END()
