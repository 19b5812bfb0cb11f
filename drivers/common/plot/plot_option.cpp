#include "plot_option.hpp"

#include <filesystem>

namespace cacm::drivers {

std::optional<std::string> read_plot_path(const Arguments& arguments) {
    if (!arguments.has(plot_option)) return std::nullopt;
    const std::filesystem::path path = arguments.get(plot_option);
    const std::string ending = lower_case(path.extension().string());
    if (ending == ".svg") return path;

    const std::string name = printable(path.string());
    const std::string as_svg =
        printable(std::filesystem::path(path).replace_extension(".svg").string());
    std::error_code absent;
    const bool would_replace = is_regular_file(path, absent);
    if (ending.empty() && !would_replace) return path;

    std::string advice = "Give --plot " + for_a_shell(as_svg);
    if (ending == ".png" || ending == ".pdf" || ending == ".eps" || ending == ".ps")
        advice += fmt::format(", and then run: rsvg-convert -f {} -o {} {}", ending.substr(1),
                              for_a_shell(name), for_a_shell(as_svg));
    else if (!would_replace)
        advice += fmt::format(". For an image in another format, then run: convert {} {}",
                              for_a_shell(as_svg), for_a_shell(name));
    refuse("--plot writes SVG, so {} is not {}. {}", name, would_replace ? "replaced" : "written",
           advice);
}

}  // namespace cacm::drivers
