// The table reader.
#include <clocale>
#include <random>

#include "common/table/table.hpp"
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(tables)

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
        "Temp\xE9rature in \xB0"
        "C\n" +
            plain,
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

BOOST_AUTO_TEST_CASE(as_instruments_and_spreadsheets_write_them) {
    const std::string rows = "1,-0.5\n2.5,3\n150,4.25\n";
    for (const std::string& form : std::vector<std::string>{
             "x,y\ns,V\nsecond run\n" + rows, "x,y\n1/s,1/m\n" + rows, "x,y\n-,-\n" + rows,
             "x,y,Start,Step,\nVolt,Volt,-0.06,1e-4\n" + rows,
             "x,y\n1,-0.5,,Gain,10\n2.5,3,Probe,A\n150,4.25\n",
             "x,y,z\n1,-0.5,NaN\n2.5,3,off\n150,4.25,\n",
             "x,y,note\n1,-0.5,\"was\nwarm, 9\"\n2.5,3,c\n150,4.25,mean of two\n",
             "n,x,y\na,1,-0.5\nb,2.5,3\nc,150,4.25\nGrand Total,153.5,6.75\nAverage:,51.2,2.25\n",
             "x,y\n" + rows + "Sum,6.75\n", "kind,x,y\nmean,1,-0.5\nmean,2.5,3\nmean,150,4.25\n",
             "\"x\" \"y\"\n\"1\" 1 -0.5\n\"2\" 2.5 3\n\"5\" 150 4.25\n",
             "x\ty\nFiat\t1\t-0.5\nFord\t2.5\t3\nAudi\t150\t4.25\n"})
        BOOST_TEST((refusal(form) == "it was read" && read(form) == clean), printable(form)
                                                                                << refusal(form));
    for (const std::string& form :
         std::vector<std::string>{"x-axis,1,2\nsecond,Volt,Volt\n1,7,-0.5\n2.5,7,3\n150,7,4.25\n",
                                  "time,1,2\n1,7,-0.5\n2.5,7,3\n150,7,4.25\n",
                                  "1,Gain,-0.5,\n2.5,Probe,3,\n150,,4.25,\n",
                                  "% x, u, y\n1 NaN -0.5\n2.5 0.1 3\n150 NaN 4.25\n"})
        BOOST_TEST(
            (Table(form, "t", {.names = {"x", "y"}, .labels = {"x", "u", "y"}}).columns<double>() ==
             clean),
            form);
}

BOOST_AUTO_TEST_CASE(what_is_passed_over_is_told) {
    const auto notes = [](const std::string& text) {
        return join(Table(text, "t", {{"x", "y"}}).notes(), "; ");
    };
    check_has(notes("x,y\ns,V\n1,2\n"), "line 2, 's,V', is passed over");
    check_has(notes("n,x,y\na,1,2\nb,1,3\nTotal,2,5\n"), "line 4, 'Total,2,5', sums up the rows");
    check_has(notes("x y\nFiat 1 2\n"), "one name short");
    BOOST_TEST(notes("x,y\n1,2\n") == "");
    for (const char* faulty :
         {"x,y\ns,V\n1,2x\n3,4\n", "x,y\ns,V\nl,2\n3,4\n", "n,x,y\n\nA,,\nB,3,4\n",
          "x,y\n\nNA,NA\n3,4\n", "x,y\n\n1,2,5\n2,3,7\n"})
        check_has(refusal(faulty), "line 3");
}

BOOST_AUTO_TEST_CASE(headings_gaps_and_dates) {
    const std::string fit = "alg315 --corrected --data - --start a=1 --model ";
    const std::string table =
        "Solar.R,Flow rate "
        "(l/s),day\n1,2,2020-02-28\nNA,5,2020-02-29\n3,6,2020-03-01T12:00\n4,#N/"
        "A,2020-03-02\n";
    const Json skipped = answer(fit + "'Flow_rate = a*Solar_R' --skip-missing", table);
    check_near(skipped["x"], {2}, 1e-15);
    BOOST_TEST(skipped["skipped"] == 2);
    check_refusal(fit + "'Flow_rate = a*Solar_R'",
                  "line 3, column 1: 'NA' is not a number; --skip-missing", 2, table);
    check_refusal(fit + "'Flow = a*Solar_R'", "typed as Solar_R, Flow_rate, day", 2, table);
    check_refusal(fit + "'day = a*Solar.R'", "type Solar_R", 2, table);
    const Table days(table, "t", {{"day"}});
    BOOST_TEST((days.columns<double>() == Numbers{{0, 1, 2.5, 3}}));
    check_has(days.notes().at(0), "days since the first row, 2020-02-28");
    check_has(refusal("x,y\n2021-02-28,1\n2021-02-30,2\n"), "line 3");
}

BOOST_AUTO_TEST_CASE(files_from_the_field) {
    const auto folder = outside_data("data/tables");
    if (!folder) return;
    for (const auto& [words, a, b] : std::vector<std::tuple<std::string, double, double>>{
             {"rigol.csv --model 'CH1 = a + b*CH2'", 0.178380466, 0.00118067558},
             {"keysight.csv --model 'u = a + b*t' --columns t,u,v", 2.65400747, 5.83727138},
             {"tektronix.csv --model 'v = a + b*t' --columns k,n,u,t,v", 2.74480325, -0.0778141757},
             {"berkeley-earth.txt --model 'y = a + b*t' --columns t,y,u,y5,u5", -11.5600454,
              0.00599069753},
             {"airquality.csv --model 'Ozone = a + b*Wind' --skip-missing", 33.3343767,
              -1.10435037},
             {"airquality.csv --model 'Temp = a + b*Solar_R' --skip-missing", 65.5409035,
              0.00496754322},
             {"weather.csv --model 'TMAX = a + b*DATE'", 59.1525713, 0.0131162348}}) {
        for (const char* program : {"alg315 --corrected --start a=1,b=1", "cacm fit"})
            check_near(answer(fmt::format("{} --data '{}'/{}", program, *folder, words))["x"],
                       {a, b}, 1e-7);
    }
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

BOOST_AUTO_TEST_CASE(an_encoding_is_named_by_the_user) {
    const std::string fit = "cacm fit --data - --model ";
    const std::string wide = "\xFF\xFE" + utf16("x,y\n1,2\n2,4\n", true);
    check_refusal(fit + "y=a*x", "--encoding UTF-16", 2, wide);
    check_near(answer(fit + "y=a*x --encoding UTF-16", wide)["x"], {2}, 1e-15);
    const std::string russian = "\xF5;y\n1;2\n2;4\n";
    check_refusal(fit + "y=a*х", "give --encoding", 2, russian);
    check_near(answer(fit + "y=a*х --encoding windows-1251", russian)["x"], {2}, 1e-15);
    check_near(answer(fit + "y=a*x --columns x,y", russian)["x"], {2}, 1e-15);
    check_refusal(fit + "y=a*x --skip-missing", "give --encoding", 2,
                  "x,y\n1,\x96"
                  "2\n2,4\n");
    check_refusal(fit + "y=a*x --encoding Klingon", "'Klingon' is not known", 2, russian);
    check_refusal(fit + "y=a*x --encoding ASCII", "at byte 1", 2, russian);
}

BOOST_AUTO_TEST_CASE(random_tables_read_back_in_every_form) {
    std::mt19937 random(1963);
    const auto one_of = [&](const std::vector<std::string>& all) {
        return all[random() % all.size()];
    };
    for (int trial = 0; trial < 3000; ++trial) {
        const std::string separator = one_of({",", ";", "\t", " ", " ; ", "|", ", "});
        const std::string ending = one_of({"\n", "\r\n", "\r", "\n\n"});
        const bool has_commas = separator[0] != ',' && random() % 2 == 0;
        const bool is_spaced = separator == " ";
        const std::string quote = one_of({"", "", "\""});
        // The days of the month are past the 12th, so that every spelling can be told.
        const std::string date = one_of({"", "2024-03-{}", "{}.03.2024", "3/{}/2024", "{}-Mar-2024",
                                         "2024/03/{}", "202403{}T000000Z"});
        std::string text = one_of({"", "A title", "Run 7, oven 2", "# x and y"}) + ending;
        const auto add_row = [&](const std::vector<std::string>& cells) {
            text += fmt::format("{0}{1}{0}{2}", quote,
                                join(cells, fmt::format("{0}{1}{0}", quote, separator)), ending);
            if (random() % 8 == 0) text += (is_spaced ? "" : separator) + ending;
        };
        add_row({one_of({"x", "X", is_spaced ? "x" : "x (%)"}), "note", one_of({"y", "Y"})});
        Numbers expected(2);
        for (int row = 0, rows = 2 + static_cast<int>(random() % 9); row < rows; ++row) {
            const auto number = [&](std::vector<double>& column) {
                column.push_back((static_cast<double>(random() % 200'000) - 100'000) / 100);
                return replace_all(fmt::format("{:.2f}", column.back()), ".",
                                   has_commas ? "," : ".");
            };
            if (!date.empty()) expected[0].push_back(row);
            add_row({date.empty() ? number(expected[0])
                                  : replace_all(date, "{}", std::to_string(13 + row)),
                     one_of({"ok", "n/a", "(hot", "#N/A", "7x"}), number(expected[1])});
        }
        BOOST_TEST_REQUIRE(refusal(text) == "it was read", text << refusal(text));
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
