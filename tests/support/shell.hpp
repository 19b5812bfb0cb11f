// Runs the programs as a user does: from a shell, in an empty folder, with them on the PATH.
#pragma once

#include <fmt/format.h>

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "cacm/check/process.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"

using Json = nlohmann::ordered_json;
using cacm::drivers::Finished;
using cacm::drivers::read_file;
using cacm::drivers::replace_all;
using cacm::drivers::write_file;

inline const std::string source_folder = CACM_SOURCE;

Finished shell(const std::string& command, const std::string& input = "");

/// The JSON of a command that must succeed.
Json answer(const std::string& command, const std::string& input = "");

/// The JSON of a command that must fail with this exit status, and with its `cause` in the message.
Json check_refusal(const std::string& command, const std::string& cause, int status = 2,
                   const std::string& input = "");

void check_near(const Json& computed, const std::vector<double>& expected, double tolerance);
void check_has(const std::string& text, const std::string& words);

/// A path in the folder of sources and data beside the checkout. If it is not there, this says
/// that the test is skipped, and returns nothing.
std::optional<std::string> outside_data(const std::string& name);
