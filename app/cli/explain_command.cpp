#include "base/strings.h"
#include "base/system.h"
#include "cli/commands.h"
#include "formats/text/json.h"
#include "lessons/explain/explain.h"

#include <fmt/format.h>

namespace frusta::cli {
namespace {

std::string standard_input() {
    std::string text(longest_explained_text + 1, '\0');
    text.resize(std::fread(text.data(), 1, text.size(), stdin));
    return text;
}

Json reading_json(const Reading& reading) {
    Json json{{"kind", to_json(reading.kind)}};
    if (reading.order) json["order"] = to_json(*reading.order);
    const auto put = [&](const char* key, double value) {
        if (std::isfinite(value)) json[key] = value + 0.0;
    };
    if (const auto& lens = reading.lens) {
        json.update(Json{{"apis", to_json(lens->apis())},
                         {"near_depth", lens->near_depth},
                         {"far_depth", lens->far_depth},
                         {"looks_down", lens->left_handed ? "+z" : "-z"},
                         {"y_flipped", lens->y_flipped}});
        if (!lens->parallel && lens->centred()) put("fovy", lens->fovy());
        if (!lens->parallel && lens->centred()) put("aspect", lens->aspect());
        for (int side = 0; side < 4; ++side)
            put(std::array{"left", "right", "bottom", "top"}[side],
                lens->window[side] * (lens->parallel ? 1 : lens->near_distance));
        put("near", lens->near_distance);
        put("far", lens->far_distance);
        if (lens->far_distance == infinity) json["far"] = "infinite";
    }
    if (const auto& camera = reading.camera) {
        json["eye"] = to_json(camera->eye);
        if (camera->distance() > 0) json["direction"] = to_json(normalize(camera->center - camera->eye));
        json["up"] = to_json(camera->up);
    }
    json["faults"] = to_json(reading.faults);
    json["notes"] = to_json(reading.notes);
    return json;
}

/// The command that opens the classroom on a reading's frustum.
std::string command_for(const Reading& reading) {
    const auto [camera, projection] = view_by(reading, {});
    std::string command = "frusta --pane all";
    const auto add = [&](const char* option, std::initializer_list<double> numbers) {
        command += std::string(" ") + option;
        for (const double& number : numbers)
            command +=
                (&number == numbers.begin() ? ' ' : ',') + (number == infinity ? "infinite" : short_number(number, 6));
    };
    for (const auto& [option, v] : {std::pair("--eye", camera.eye), {"--center", camera.center}, {"--up", camera.up}})
        if (reading.camera) add(option, {v.x, v.y, v.z});
    if (!reading.lens) return command;
    const double near = projection.near_distance.value_or(1), far = projection.far_distance.value_or(infinity);
    if (has_window(projection.kind)) {
        add(is_parallel(projection.kind) ? "--ortho" : "--frustum",
            {projection.left, projection.right, projection.bottom, projection.top, near,
             far == infinity ? near + 100 : far});
    } else {
        add("--fovy", {projection.fovy});
        if (projection.aspect) add("--aspect", {*projection.aspect});
        if (projection.near_distance) add("--near", {near});
    }
    if (projection.far_distance && (projection.endless() || !has_window(projection.kind))) add("--far", {far});
    const Convention convention = convention_by(*reading.lens);
    return command + " --api " + name_of(convention.api) + (convention.reversed_z ? " --reversed-z" : "");
}

void print_reading(const Reading& reading, std::size_t number) {
    print_result(fmt::format("{}{}. {}", number > 1 ? "\n" : "", number, headline_of(reading)));
    for (const std::string& line : details_of(reading))
        print_result("   " + line);
    for (const std::string& fault : reading.faults)
        print_result("   Fault: " + fault);
    for (const std::string& note : reading.notes)
        print_result("   Note: " + note);
    if (reading.lens || reading.camera) print_result("   To see it: " + command_for(reading));
}

} // namespace

int run_explain(const Arguments& arguments) {
    if (arguments.files.size() > 1) throw usage_error("'frusta explain' takes one file, or standard input");
    const bool piped = arguments.files.empty() || arguments.files[0] == "-";
    if (piped && is_terminal(stdin))
        print_message("paste a matrix or a call, and end it with Ctrl+D (Ctrl+Z on Windows)");
    const std::vector<Reading> readings =
        piped ? frusta::explain("standard input", standard_input())
              : frusta::explain(arguments.files[0], InputFile(arguments.files[0]).bytes());
    Json list = Json::array();
    for (const Reading& reading : readings) {
        list.push_back(reading_json(reading));
        if (!arguments.has("--json")) print_reading(reading, list.size());
    }
    if (arguments.has("--json")) print_result(one_line_text({{"readings", list}}));
    return 0;
}

} // namespace frusta::cli
