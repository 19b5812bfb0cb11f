// Each program as a whole process, at a usual size and at ten times that: its time and its memory.
#include <unistd.h>

#include <filesystem>

#include "cacm/check/process.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"
#include "measures.hpp"
#include "timing.hpp"

namespace cacm::bench {
namespace {

using namespace drivers;

/// In a command, N is the size. TABLE, SAMPLES, MATRIX and LIST are data of that size. EQUATIONS
/// are that many, SQUARES is a sum in that many unknowns, and START is a start for either.
struct Process {
    std::string command;
    int size;
};

const std::vector<Process> processes{
    {"alg041 --matrix MATRIX", 15},
    {"alg045 --corrected --loan 1000 --rates 0.001 --tol 1 --periods N", 300},
    {"alg129 --corrected -f SQUARES --b1 START --t1 9", 3},
    {"alg157 --data SAMPLES", 200},
    {"alg158 --power 0.5 --coefficients LIST --n N", 100},
    {"alg166 --matrix MATRIX --walks 1000", 15},
    {"alg167 --data TABLE", 10},
    {"alg168 --data TABLE --z 5", 10},
    {"alg169 --data TABLE --z 5", 10},
    {"alg203 --corrected -f SQUARES --start START", 10},
    {"alg204 --corrected -f SQUARES --start START", 10},
    {"alg205 --corrected -f SQUARES --start START", 10},
    {"alg314 --corrected EQUATIONS --start START", 10},
    {"alg315 --corrected EQUATIONS --start START", 10},
    {"alg316 --corrected EQUATIONS --start START", 10},
    {"alg317 --n N --k 1000", 1000},
    {"halsys EQUATIONS --start START", 5},
    {"systest EQUATIONS --start START", 10},
    {"cacm solve EQUATIONS", 10},
    {"cacm solve -f 'sin(x)' --all --lb 1 --ub N", 100},
    {"cacm compare EQUATIONS --start START", 3},
    {"cacm fit --model 'y = a*exp(-b*x) + c' --data TABLE", 10'000},
    {"cacm fit --model 'y = a*exp(-b*x) + c' --data TABLE --arithmetic wide", 300}};

std::string command_at(const Process& process, int n, const std::string& file) {
    std::vector<std::string> start(n, "1"), list, squares, equations;
    std::string data = process.command.find("TABLE") == std::string::npos ? "" : "x,y\n";
    for (int i = 1; i <= n; ++i) {
        list.push_back(fmt::format("{}", 0.1 / i / i));
        squares.push_back(fmt::format("(x{} - {})^2", i, 2 + i % 3));
        equations.push_back(fmt::format("-f 'x{0}^2 + x{0} + x{1}/4 - 3'", i, i % n + 1));
        if (process.command.find("MATRIX") == std::string::npos) {
            const double x = 10.0 * i / n;
            data += fmt::format("{},{}\n", x,
                                3 * std::exp(-0.6 * x) + 1 + 0.01 * std::sin(1.0 * i * i));
            continue;
        }
        for (int j = 1; j <= n; ++j)
            data += fmt::format("{} ", (i == j ? 1 : 0) + std::sin(1.0 * i * j) / (2 * n));
        data += '\n';
    }
    if (process.command.ends_with("SAMPLES")) data = join(list, "\n") + "\n1\n";  // An odd number.
    write_file(file, data);
    std::string command = replace_all(process.command, " N", fmt::format(" {}", n));
    for (const auto& [word, text] : {std::pair("TABLE", file),
                                     {"SAMPLES", file},
                                     {"MATRIX", file},
                                     {"LIST", join(list, ",")},
                                     {"START", join(start, ",")},
                                     {"SQUARES", "'" + join(squares, "+") + "'"},
                                     {"EQUATIONS", join(equations, " ")}})
        command = replace_all(command, word, text);
    return command;
}

}  // namespace

void measure_processes(Results& results, Report& report) {
    const std::string file =
        std::filesystem::temp_directory_path() / fmt::format("cacm-bench-{}", getpid());
    const std::string folder = std::filesystem::path(CACM_PROGRAM).parent_path();
    std::vector<std::vector<std::string>> table{{"command", "N", "ms", "MB", "ms at 10 N", "MB"}};
    for (const Process& process : processes) {
        std::vector<std::string>& row = table.emplace_back();
        row = {process.command, std::to_string(process.size)};
        for (const int n : {process.size, 10 * process.size}) {
            // GNU time gives the peak memory in kilobytes, after the program's exit status.
            const std::string script = fmt::format(
                "/usr/bin/time -q -f '%x %M' -o '{}.time' '{}'/{} > /dev/null 2>&1; cat '{}.time'",
                file, folder, command_at(process, n, file), file);
            std::vector<std::string> words;
            const double time = seconds(
                [&] {
                    words = split(trim(run_program("/bin/sh", {"-c", script}).output), ' ');
                },
                1);
            if (words.size() != 2 || std::stoi(words[0]) > 1)
                throw std::runtime_error(process.command + " did not run");
            const double megabytes = std::stod(words[1]) / 1024;
            row.insert(row.end(),
                       {fmt::format("{:.0f}", 1e3 * time), fmt::format("{:.0f}", megabytes)});
            results.growth["processes"][process.command].push_back(
                {{"size", n}, {"seconds", time}, {"megabytes", megabytes}});
        }
    }
    for (const char* ending : {"", ".time"}) std::filesystem::remove(file + ending);
    report.print("{}\n", columns(table, "lrrrrr"));
}

}  // namespace cacm::bench
