#include "scene/part_names.h"

#include <algorithm>

namespace frusta {
namespace {

/// The parts of each name, in their order.
std::map<std::string_view, std::vector<Index>> by_name(const Model& model) {
    std::map<std::string_view, std::vector<Index>> named;
    for (Index part = 0; part < model.parts.size(); ++part)
        named[model.parts[part].name].push_back(part);
    return named;
}

std::string names_above(const Model& model, Index part) {
    constexpr int most_levels = 8;
    std::string names;
    for (int level = 0; level < most_levels && (part = model.parts[part].parent) != no_index; ++level)
        names.insert(0, model.parts[part].name + (names.empty() ? "" : "/"));
    return names;
}

std::optional<dvec3> center_of(const std::shared_ptr<const Model>& model, Index part) {
    const Box box = part_boxes_of(model).get()->at(part);
    return box.empty() ? std::nullopt : std::optional(box.center());
}

/// Of several parts of the right name: the one that stands where it stood, or else the only one with the same parts
/// above it, or else, if there are as many as there were, the one in the same place among them.
std::vector<Index> choose_namesake(const std::shared_ptr<const Model>& model, const PartName& was,
                                   const std::vector<Index>& namesakes) {
    const auto stands_there = [&](Index part) {
        const auto center = center_of(model, part);
        return center && was.center ? distance(*center, *was.center) <= 1e-5 * model->extent.radius
                                    : center == was.center;
    };
    const auto hangs_there = [&](Index part) { return names_above(*model, part) == was.within; };
    const Index counted =
        namesakes.size() == was.namesakes && was.place < was.namesakes ? namesakes[was.place] : no_index;
    if (counted != no_index && stands_there(counted) && hangs_there(counted)) return {counted};

    std::vector<Index> standing, hanging;
    if (was.center) std::ranges::copy_if(namesakes, std::back_inserter(standing), stands_there);
    std::ranges::copy_if(standing.empty() ? namesakes : standing, std::back_inserter(hanging), hangs_there);
    if (hanging.size() == 1) return hanging;
    if (!standing.empty()) return {hanging.empty() ? standing[0] : hanging[0]};
    return counted == no_index ? std::vector<Index>() : std::vector{counted};
}

} // namespace

std::vector<PartName> names_of_parts(const std::shared_ptr<const Model>& model, const std::set<Index>& parts) {
    std::vector<PartName> names;
    if (parts.empty()) return names;
    const auto named = by_name(*model);
    for (const Index part : parts) {
        if (part >= model->parts.size()) continue;
        const std::string& name = model->parts[part].name;
        const std::vector<Index>& namesakes = named.at(name);
        names.push_back({part, name});
        if (namesakes.size() == 1) continue;
        names.back() = {part,
                        name,
                        names_above(*model, part),
                        center_of(model, part),
                        static_cast<Index>(std::ranges::lower_bound(namesakes, part) - namesakes.begin()),
                        static_cast<Index>(namesakes.size())};
    }
    return names;
}

std::map<Index, std::vector<Index>> find_parts(const std::shared_ptr<const Model>& model,
                                               const std::vector<PartName>& names) {
    std::map<Index, std::vector<Index>> found;
    if (names.empty()) return found;
    auto named = by_name(*model);
    for (const PartName& was : names)
        found[was.part] = was.namesakes == 1 ? named[was.name] : choose_namesake(model, was, named[was.name]);
    return found;
}

} // namespace frusta
