#include "base/strings.h"
#include "formats/assimp/import.h"
#include "formats/common/unfold.h"
#include "formats/common/units.h"
#include "formats/text/text.h"
#include "formats/text/xml.h"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

namespace frusta {
namespace {

class Preparer {
public:
    Preparer(const Source& source, Model& model) : source_(source), model_(model), xml_(source.path) {
        xml_.on_start = [this](std::string_view name) { return start(name); };
        xml_.on_end = [this](std::string_view name) { end(name); };
    }

    Collada run() {
        model_.up_axis = UpAxis::y;
        model_.unit = unit_name(1);
        try {
            xml_.read(source_.text);
        } catch (const Error& error) {
            // Assimp's parser forgives slips such as a bare ampersand, so only what it cannot survive stops here.
            if (is_too_large(error) || source_.text.rfind("</COLLADA") == std::string_view::npos) throw;
        }
        for (const auto& [node, id] : instances_)
            if (const auto found = node_by_id_.find(id); found != node_by_id_.end())
                nodes_[node].children.push_back({found->second});
        Model unfolded;
        unfold(nodes_, roots_, source_.path, source_.budget, unfolded);
        result_.text += source_.text.substr(copied_);
        return std::move(result_);
    }

private:
    bool start(std::string_view name) {
        const auto [first, last] = xml_.tag_place();
        if (name == "unit" && !past_asset_)
            model_.unit = unit_name(parse_number(xml_.text_of(xml_.attribute("meter"))).value_or(1));
        if (name == "node") start_node();
        if (name == "instance_node" && !open_nodes_.empty())
            instances_.emplace_back(open_nodes_.back(), xml_.text_of(xml_.attribute("url")));
        if (xml_.parent() == "geometry" && (name == "brep" || name == "spline"))
            model_.warn(fmt::format("<{}> geometry is not read, and is left out", name));
        if (name == "polygons") stride_ = 1;
        if (name == "input" && xml_.parent() == "polygons")
            stride_ = std::max<std::size_t>(stride_, xml_.index("offset", 0) + std::size_t{1});
        if (name == "ph") {
            polygon_start_ = first;
            loops_.clear();
        }
        content_start_ = last;
        // Assimp fails on blank space before the first number of these.
        if (last >= copied_ && (name == "color" || name == "float" || name == "matrix" || name == "translate" ||
                                name == "rotate" || name == "scale")) {
            result_.text += source_.text.substr(copied_, last - copied_);
            copied_ = std::min(source_.text.find_first_not_of(" \t\r\n", last), source_.text.size());
        }
        if (name == "library_animations" || name == "library_animation_clips") animation_start_ = first;
        return name != "extra" && xml_.parent() != "library_animations";
    }

    void start_node() {
        const auto node = static_cast<Index>(nodes_.size());
        const std::string id = xml_.text_of(xml_.attribute("id"));
        nodes_.push_back({{.name = id}});
        node_by_id_.try_emplace('#' + id, node);
        // Assimp looks a name up among the ids too. Of two attributes with one name, it takes the first.
        const std::string name = xml_.text_of(xml_.attribute("name"));
        if (const std::size_t at = source_.text.find_first_of(" \t\r\n/>", xml_.tag_place().first);
            (name.empty() || !taken_.insert(name).second) && at >= copied_) {
            const std::string own = fmt::format("$node${}", node);
            result_.names[own] = name.empty() ? id : name;
            result_.text.append(source_.text.substr(copied_, at - copied_)).append(" name=\"" + own + '"');
            copied_ = at;
        }
        taken_.insert(id);
        if (!open_nodes_.empty()) nodes_[open_nodes_.back()].children.push_back({node});
        if (xml_.parent() == "visual_scene") roots_.push_back({node});
        open_nodes_.push_back(node);
    }

    void end(std::string_view name) {
        const auto [first, last] = xml_.tag_place();
        if (name == "node") open_nodes_.pop_back();
        if (source_.options.still && (name == "library_animations" || name == "library_animation_clips") &&
            animation_start_ >= copied_) {
            result_.text += source_.text.substr(copied_, animation_start_ - copied_);
            copied_ = last;
        }
        if (name == "up_axis" && !past_asset_) {
            if (xml_.text() == "Z_UP") model_.up_axis = UpAxis::z;
            if (xml_.text() == "X_UP") model_.warn("the file says that x is up, but a view can only have y or z up");
        }
        past_asset_ = past_asset_ || name == "asset";
        if (xml_.parent() == "ph" && first > content_start_)
            loops_.push_back(source_.text.substr(content_start_, first - content_start_));
        if (name == "ph" && !loops_.empty() && polygon_start_ >= copied_) join_loops(last);
    }

    void join_loops(std::size_t end) {
        TextReader outline({}, loops_[0]);
        std::string first_corner;
        for (std::size_t i = 0; i < std::min(stride_, loops_[0].size()); ++i)
            first_corner.append(" ").append(outline.word_on_any_line());
        source_.budget.spend(2.0 * static_cast<double>(first_corner.size() * loops_.size()));
        result_.text.append(source_.text.substr(copied_, polygon_start_ - copied_))
            .append("<p>")
            .append(trimmed(loops_[0]));
        for (const std::string_view hole : std::span(loops_).subspan(1))
            result_.text.append(first_corner).append(first_corner).append(" ").append(trimmed(hole));
        result_.text += "</p>";
        result_.has_holes = true;
        copied_ = end;
    }

    const Source& source_;
    Model& model_;
    XmlReader xml_;
    Collada result_;
    bool past_asset_ = false;
    std::size_t copied_ = 0, animation_start_ = 0, polygon_start_ = 0, content_start_ = 0, stride_ = 1;
    std::vector<std::string_view> loops_;
    std::vector<Prototype> nodes_;
    std::vector<Prototype::Use> roots_;
    std::vector<Index> open_nodes_;
    std::map<std::string, Index> node_by_id_;
    std::set<std::string> taken_; ///< names and ids
    std::vector<std::pair<Index, std::string>> instances_;
};

} // namespace

Collada prepare_collada(const Source& source, Model& model) {
    return Preparer(source, model).run();
}

} // namespace frusta
