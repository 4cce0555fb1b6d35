#include "base/system.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/values.h"
#include "formats/text/encoding.h"
#include "formats/text/json.h"
#include "formats/text/text.h"
#include "scene/files/camera_file.h"
#include "viewing/notation.h"
#include "viewing/resection.h"

#include <fmt/format.h>

namespace frusta::cli {
namespace {

/// Commas part the numbers, unless semicolons or tabs do, and then a comma may be a decimal point.
std::vector<std::string> cells_in(std::string line) {
    line = line.substr(0, line.find('#'));
    const bool commas = line.find_first_of(";\t") == std::string::npos || line.find(",\t") != std::string::npos;
    std::ranges::replace_if(
        line, [&](char c) { return c == ';' || c == '\t' || c == '"' || (c == ',' && commas); }, ' ');
    std::vector<std::string> cells;
    for (const std::string_view cell : split(line, ' '))
        if (!cell.empty()) cells.emplace_back(cell);
    return cells;
}

std::vector<Sighting> read_pairs(const Path& file) {
    const InputFile input(file);
    std::string storage;
    TextReader text(file, decode_text(input.bytes(), storage));
    std::vector<Sighting> pairs;
    for (bool first = true; text.next_line(); first = false) {
        const std::vector<std::string> cells = cells_in(std::string(text.rest()));
        const auto is_number = [](const std::string& cell) { return parse_number(cell).has_value(); };
        if (cells.empty() || (first && std::ranges::none_of(cells, is_number))) continue; // a heading
        if (cells.size() != 5)
            throw text.error(fmt::format("a row is five numbers, X,Y,Z,u,v, and this has {}", cells.size()));
        std::array<double, 5> v{};
        for (int i = 0; i < 5; ++i) {
            v[i] = text.to_number(cells[i], i < 3 ? "a coordinate" : "a pixel's place");
            if (!(std::abs(v[i]) < largest_coordinate)) throw text.expected("a number of a usable size", cells[i]);
        }
        pairs.push_back({{v[0], v[1], v[2]}, {v[3], v[4]}});
    }
    return pairs;
}

} // namespace

int run_solve(const Arguments& arguments) {
    const auto size = picture_size(arguments);
    if (arguments.files.size() != 1 || !size)
        throw usage_error(
            "solve needs one file of pairs, and the photograph's size: frusta solve pairs.csv --size 4000x3000");
    require_within("the picture's side", std::max(size->x, size->y), 1, largest_picture_side);
    const auto fovy = number(arguments, "--fovy");
    if (fovy && !(*fovy > 0 && *fovy < 180))
        throw bad_value("--fovy", *arguments.value("--fovy"), "degrees between 0 and 180");
    const auto output = OutputNames(arguments).claim("--camera-out");
    const std::vector<Sighting> pairs = read_pairs(arguments.files[0]);
    Resection found;
    try {
        found = resect(pairs, *size, fovy);
    } catch (const Error& error) {
        throw file_error(arguments.files[0], error.what());
    }
    if (const auto doubt = doubt_about(found)) print_message("warning: " + *doubt);

    const std::string camera = camera_text(found.camera, dmat4(1));
    if (output) write_file(*output, camera);
    const Camera view = view_from(found.camera, 1).camera;
    if (arguments.has("--json")) {
        Json json = Json::parse(camera);
        json.update({{"eye", to_json(view.eye)},
                     {"focal_length", found.camera.K[0][0]},
                     {"fovy", found.fovy()},
                     {"errors", found.errors},
                     {"rms", found.rms}});
        print_result(one_line_text(json));
        return 0;
    }
    print_result(fmt::format("Eye           {}\nLooks along   {}\nUp            {}\nFocal length  {} pixels, which is "
                             "fovy {}°\n\nPair  Error in pixels",
                             tuple_text(view.eye, 9), tuple_text(transpose(found.camera.R)[2], 6),
                             tuple_text(view.up, 6), short_number(found.camera.K[0][0], 6),
                             short_number(found.fovy(), 6)));
    for (std::size_t i = 0; i < pairs.size(); ++i)
        print_result(fmt::format("{:4}  {:.3f}", i + 1, found.errors[i]));
    print_result(fmt::format(" RMS  {:.3f}", found.rms));
    return 0;
}

} // namespace frusta::cli
