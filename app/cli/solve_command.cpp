#include "base/system.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/values.h"
#include "formats/text/encoding.h"
#include "formats/text/json.h"
#include "formats/text/rows.h"
#include "formats/text/text.h"
#include "scene/files/camera_file.h"
#include "viewing/notation.h"
#include "viewing/resection.h"

#include <fmt/format.h>

namespace frusta::cli {
namespace {

using PairColumns = std::array<int, 5>;

/// The pixel may also be called x and y, beside capitals or after them.
std::optional<PairColumns> pair_columns(std::vector<RowReader::Heading> headings) {
    for (const auto& [letter, pixel] : {std::pair("x", "u"), {"y", "v"}}) {
        std::vector<RowReader::Heading*> twins;
        for (RowReader::Heading& each : headings)
            if (each.word == letter) twins.push_back(&each);
        if (twins.size() == 2)
            twins[twins[0]->written[0] == *letter && twins[1]->written[0] != *letter ? 0 : 1]->word = pixel;
    }
    const PairColumns columns{
        column_called(headings, {"x", "easting", "east"}), column_called(headings, {"y", "northing", "north"}),
        column_called(headings, {"z", "elevation", "height"}), column_called(headings, {"u", "col", "column", "px"}),
        column_called(headings, {"v", "row", "py"})};
    return std::ranges::min(columns) >= 0 ? std::optional(columns) : std::nullopt;
}

std::vector<Sighting> read_pairs(const Path& file) {
    const InputFile input(file);
    std::string storage;
    RowReader rows(file, decode_text(input.bytes(), storage));
    std::optional<PairColumns> named;
    std::vector<Sighting> pairs;
    for (int above = 0; rows.next_row();) {
        std::vector<int> columns;
        for (int i = 0; i < std::ssize(rows.cells); ++i)
            if (rows.has_number(i)) columns.push_back(i);
        if (pairs.empty() && columns.size() < 2 && !rows.has_error() && ++above <= most_heading_rows) {
            if (!named) named = pair_columns(rows.headings());
            if (named) rows.accept_headings();
            continue;
        }
        if (named)
            columns.assign(named->begin(), named->end());
        else if (rows.cells.size() == 5 || (rows.has_error() && rows.cells.size() > 5))
            columns = {0, 1, 2, 3, 4};
        if (columns.size() != 5)
            throw rows.place().error(fmt::format("a row is five numbers, X,Y,Z,u,v, and this has {}; under those "
                                                 "headings, other columns may stand among them",
                                                 columns.size()));
        std::array<double, 5> v{};
        for (int i = 0; i < 5; ++i) {
            v[i] = rows.number(columns[i], i < 3 ? "a coordinate" : "a pixel's place");
            if (!(std::abs(v[i]) < largest_coordinate))
                throw rows.place().expected("a number of a usable size", rows.cells[columns[i]]);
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
