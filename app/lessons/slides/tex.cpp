#include "lessons/slides/tex.h"

#include "base/strings.h"
#include "draw/paragraph.h"

#include <algorithm>
#include <map>

namespace frusta {
namespace {

using TextMeasure = std::function<double(const std::string&)>;

struct TexPiece {
    std::string_view whole, formula; ///< the second is empty for words
};

/// Where a group that opens at `open` ends.
std::size_t past_group(std::string_view text, std::size_t open) {
    int depth = 0;
    for (std::size_t at = open; at < text.size(); ++at) {
        depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0;
        if (depth == 0) return at + 1;
    }
    return std::string_view::npos;
}

/// As in Pandoc, a dollar sign is money if a space follows the first, or a digit the second.
std::optional<TexPiece> formula_at(std::string_view text) {
    if (text.starts_with("_{") || text.starts_with("^{"))
        if (const std::size_t end = past_group(text, 1); end != std::string_view::npos)
            return {{text.substr(0, end), text.substr(0, end)}};
    for (const auto& [open, close] :
         {std::pair<std::string_view, std::string_view>("$$", "$$"), {"\\(", "\\)"}, {"\\[", "\\]"}, {"$", "$"}}) {
        const std::size_t end = text.starts_with(open) ? text.find(close, open.size() + 1) : std::string_view::npos;
        if (end == std::string_view::npos) continue;
        if (open == "$" &&
            (text[1] == ' ' || text[end - 1] == ' ' || text.substr(end + 1, 1).find_first_of("0123456789") == 0))
            break;
        return {{text.substr(0, end + close.size()), text.substr(open.size(), end - open.size())}};
    }
    return std::nullopt;
}

std::vector<TexPiece> pieces_of(std::string_view text) {
    std::vector<TexPiece> pieces;
    std::size_t start = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto formula = formula_at(text.substr(at));
        if (!formula) continue;
        pieces.insert(pieces.end(), {{text.substr(start, at - start)}, *formula});
        start = at + formula->whole.size();
        at = start - 1;
    }
    pieces.push_back({text.substr(start)});
    return pieces;
}

void put_box(TypeBox& box, const TypeBox& part, dvec2 at, double scale = 1) {
    for (const auto& [pen, text, size] : part.runs)
        box.runs.push_back({at + pen * scale, text, size * scale});
    for (const auto& [from, to] : part.rules)
        box.rules.push_back({at + from * scale, at + to * scale});
    box.width = std::max(box.width, at.x + part.width * scale);
    box.above = std::max(box.above, at.y + part.above * scale);
    box.below = std::max(box.below, part.below * scale - at.y);
}

void append_box(TypeBox& box, const TypeBox& part) {
    put_box(box, part, {box.width, 0});
    box.plain += part.plain;
}

TypeBox box_of(const std::string& text, const TextMeasure& width_of) {
    return {.runs = {{{0, 0}, text, 1}}, .width = width_of(text), .plain = text};
}

/// Each name is followed by its character.
std::optional<std::string> tex_symbol(const std::string& name) {
    static const auto table = split(
        "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν "
        "xi ξ pi π "
        "rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ "
        "Psi Ψ "
        "Omega Ω cdot · times × div ÷ pm ± le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ equiv ≡ propto ∝ in ∈ to → "
        "rightarrow → leftarrow ← mapsto ↦ Rightarrow ⇒ infty ∞ circ ° degree ° partial ∂ nabla ∇ sum ∑ int ∫ top T "
        "perp ⊥ "
        "parallel ∥ prime ′ ldots … dots … cdots ⋯ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ | ‖ { { } } % % $ $ _ _ & & # #",
        ' ');
    for (std::size_t i = 0; i + 1 < table.size(); i += 2)
        if (table[i] == name) return std::string(table[i + 1]);
    return std::nullopt;
}

class FormulaSetter {
public:
    FormulaSetter(std::string_view source, const TextMeasure& width_of) : rest_(source), width_of_(width_of) {}

    TypeBox all() {
        TypeBox box = row();
        for (; !rest_.empty(); append_box(box, row())) // what closes nothing shows as it is
            append_box(box, letters(next_character()));
        return box;
    }

private:
    static constexpr double axis = 0.3; ///< the height of a minus sign and of a fraction's bar

    [[nodiscard]] TypeBox letters(const std::string& text) const { return box_of(text, width_of_); }
    static TypeBox space(double width) { return {.width = width, .plain = width > 0 ? " " : ""}; }
    static std::string bracketed(const TypeBox& box) {
        return box.plain.find_first_of(" /") == std::string::npos ? box.plain
                                                                  : '(' + std::string(trimmed(box.plain)) + ')';
    }
    static bool is_one_of(const std::string& word, std::string_view words) {
        return std::ranges::count(split(words, ' '), word) > 0;
    }

    static bool is_function(std::string_view name) {
        return is_one_of(std::string(name), "sin cos tan cot arcsin arccos arctan log ln exp det min max lim");
    }

    bool take(std::string_view text) {
        rest_ = rest_.substr(std::min(rest_.find_first_not_of(" \n"), rest_.size()));
        const bool found = rest_.starts_with(text);
        if (found) rest_.remove_prefix(text.size());
        return found;
    }
    std::string next_character() {
        std::string text;
        if (!rest_.empty()) append_utf8(text, take_code_point(rest_));
        return text;
    }
    std::string group_as_text() {
        const std::size_t end = take("") && rest_.starts_with('{') ? past_group(rest_, 0) : std::string_view::npos;
        if (end == std::string_view::npos) return next_character();
        std::string text(rest_.substr(1, end - 2));
        rest_.remove_prefix(end);
        return text;
    }

    TypeBox row() {
        TypeBox box;
        for (bool after_value = false; take("") && !rest_.empty();) {
            if (rest_.find_first_of("}&") == 0 || rest_.starts_with("\\\\") || rest_.starts_with("\\end")) break;
            if (rest_.find_first_of("_^") == 0) {
                add_scripts(box);
                continue;
            }
            const TypeBox next = atom();
            if (after_value && is_function(trimmed(next.plain))) append_box(box, space(0.2));
            const bool sign = is_one_of(next.plain, "+ − ± × · ÷"),
                       relation = is_one_of(next.plain, "= < > ≤ ≥ ≠ ≈ ∼ ≡ ∝ ∈ → ← ↦ ⇒");
            if (relation || (sign && after_value)) append_box(box, space(0.25));
            append_box(box, next);
            if (relation || (sign && after_value) || next.plain == ",") append_box(box, space(0.25));
            after_value = !sign && !relation && !is_one_of(next.plain, "( [ ,");
        }
        return box;
    }

    void add_scripts(TypeBox& box) {
        constexpr double small = 0.72;
        const double start = box.width;
        for (const auto* sign : {"_", "^", "_"}) {
            if (!take(sign)) continue;
            const TypeBox script = atom();
            const bool raised_already = is_one_of(script.plain, "° ′");
            put_box(box, script, {start, raised_already ? 0 : *sign == '^' ? 0.38 : -0.2}, raised_already ? 1 : small);
            box.plain += (raised_already ? "" : sign) + bracketed(script);
        }
    }

    TypeBox atom() {
        constexpr int deepest = 24;
        if (depth_ >= deepest) return letters(next_character());
        ++depth_;
        TypeBox box;
        if (take("{")) {
            box = row();
            take("}");
        } else if (take("\\")) {
            box = command();
        } else {
            const std::string character = next_character();
            box = character == "~" ? space(0.3) : letters(character == "-" ? "−" : character == "'" ? "′" : character);
        }
        --depth_;
        return box;
    }

    TypeBox command() {
        std::string name;
        while (!rest_.empty() && (rest_[0] | 32) >= 'a' && (rest_[0] | 32) <= 'z')
            name += next_character();
        if (name.empty()) name = next_character();
        if (const auto symbol = tex_symbol(name)) return letters(*symbol);
        if (name.ends_with("frac")) return fraction();
        if (name == "sqrt" || is_one_of(name, "vec hat bar overline")) return covered(name);
        if (name == "begin") return matrix();
        if (is_one_of(name, "text mathrm operatorname textbf textrm")) return letters(group_as_text());
        if (is_one_of(name, "mathbf mathit mathbb mathcal mathsf boldsymbol bm")) return atom();
        if (is_one_of(name, "left right")) return take(".") ? TypeBox() : atom();
        if (name == " " || is_one_of(name, ", ; : ! quad qquad displaystyle"))
            return space(name.ends_with("quad") ? 1 : name == "!" || name.size() > 1 ? 0 : 0.2);
        if (!is_function(name)) return letters('\\' + name);
        TypeBox box = letters(name);
        if (take("") && rest_.find_first_of("(_^") != 0 && !rest_.starts_with("\\left")) append_box(box, space(0.2));
        return box;
    }

    TypeBox fraction() {
        constexpr double small = 0.85, gap = 0.1, margin = 0.12;
        const TypeBox top = atom(), bottom = atom();
        const double width = small * std::max(top.width, bottom.width) + 4 * margin;
        TypeBox box{.rules = {{{margin, axis}, {width - margin, axis}}},
                    .width = width,
                    .plain = bracketed(top) + '/' + bracketed(bottom)};
        put_box(box, top, {(width - small * top.width) / 2, axis + gap + small * top.below}, small);
        put_box(box, bottom, {(width - small * bottom.width) / 2, axis - gap - small * bottom.above}, small);
        return box;
    }

    /// A root or an accent.
    TypeBox covered(const std::string& name) {
        const TypeBox under = atom();
        const bool root = name == "sqrt";
        const double start = root ? 0.6 : 0, top = under.above + 0.1, end = start + under.width,
                     middle = (start + end) / 2;
        TypeBox box{.above = top + 0.2, .plain = (root ? "√" : "") + bracketed(under)};
        put_box(box, under, {start, 0});
        if (root)
            box.rules.insert(box.rules.end(),
                             {{{0.05, axis}, {0.25, -under.below}}, {{0.25, -under.below}, {start - 0.05, top}}});
        if (name == "hat")
            box.rules.insert(box.rules.end(), {{{middle - 0.17, top - 0.1}, {middle, top + 0.08}},
                                               {{middle, top + 0.08}, {middle + 0.17, top - 0.1}}});
        else
            box.rules.push_back({{root ? start - 0.05 : start, top}, {end, top}});
        if (name == "vec") box.rules.push_back({{end, top}, {end - 0.15, top + 0.13}});
        return box;
    }

    TypeBox matrix() {
        const std::string kind = group_as_text();
        std::vector<std::vector<TypeBox>> rows(1);
        std::vector<double> widths;
        double height = 0;
        for (bool more = true; more;) {
            const TypeBox& cell = rows.back().emplace_back(row());
            widths.resize(std::max(widths.size(), rows.back().size()));
            widths[rows.back().size() - 1] = std::max(widths[rows.back().size() - 1], cell.width + 0.7);
            height = std::max(height, cell.above + cell.below + 0.25);
            if (take("\\\\"))
                rows.emplace_back();
            else
                more = take("&");
        }
        if (take("\\end")) group_as_text();
        const double half = height * static_cast<double>(rows.size()) / 2;
        TypeBox box{.above = axis + half, .below = half - axis, .plain = "("};
        double y = half - height / 2;
        for (const std::vector<TypeBox>& cells : rows) {
            double x = 0.2;
            for (std::size_t i = 0; i < cells.size(); x += widths[i++]) {
                put_box(box, cells[i], {x + (widths[i] - cells[i].width) / 2, y});
                box.plain += (i > 0 ? ", " : &cells != rows.data() ? "; " : "") + cells[i].plain;
            }
            box.width = std::max(box.width, x + 0.2);
            y -= height;
        }
        box.plain += ')';
        for (const auto& [x, tick] : {std::pair(0.15, 0.25), {box.width - 0.15, -0.25}}) {
            if (kind == "matrix") break;
            const dvec2 top(x, axis + half), bottom(x, axis - half), serif(kind == "vmatrix" ? 0 : tick, 0);
            box.rules.insert(box.rules.end(), {{top, bottom}, {top, top + serif}, {bottom, bottom + serif}});
        }
        return box;
    }

    std::string_view rest_;
    const TextMeasure& width_of_;
    int depth_ = 0;
};

/// Another program's font then changes the length of a run, and not the gaps between its words.
std::vector<TextSegment> in_long_runs(std::span<const TextSegment> line) {
    while (!line.empty() && line.back().is_space())
        line = line.first(line.size() - 1);
    std::vector<TextSegment> runs;
    for (const TextSegment& segment : line)
        if (!runs.empty() && runs.back().level == segment.level && runs.back().text != object_mark &&
            segment.text != object_mark)
            runs.back().text = {runs.back().text.data(), runs.back().text.size() + segment.text.size()};
        else
            runs.push_back(segment);
    return runs;
}

/// `formulas` go by the places of their marks in the paragraph, where the segment is at `start`.
TypeBox box_of_segment(const TextSegment& segment, std::size_t start, const std::map<std::size_t, TypeBox>& formulas,
                       const TextMeasure& width_of) {
    if (segment.is_space()) return {.width = width_of(" "), .plain = " "};
    TypeBox box;
    for (std::string_view rest = segment.text; !rest.empty();) {
        const std::size_t here = start + segment.text.size() - rest.size();
        const auto formula = formulas.lower_bound(here);
        const std::string words(rest.substr(0, formula == formulas.end() ? rest.size() : formula->first - here));
        if (words.empty()) {
            append_box(box, formula->second);
            take_code_point(rest);
            continue;
        }
        TypeBox own = box_of(std::string(segment.from_right() ? right_to_left_mark : "") + words, width_of);
        own.plain = words;
        append_box(box, own);
        rest.remove_prefix(words.size());
    }
    return box;
}

} // namespace

bool has_formulas(std::string_view text) {
    return text.find_first_of("$\\_^") != std::string_view::npos && pieces_of(text).size() > 1;
}

std::string with_placeholders(std::string_view text, const PlaceholderValue& value_of) {
    std::string result;
    for (const TexPiece& piece : pieces_of(text)) {
        const bool lone = !piece.formula.empty() && piece.formula == piece.whole, bare = lone || piece.formula.empty();
        const std::string_view opening = bare ? "{" : "\\val{";
        std::string_view rest = piece.whole;
        for (auto open = rest.find(opening);
             open != std::string_view::npos && rest.find('}', open) != std::string_view::npos;
             open = rest.find(opening)) {
            const std::size_t start = open + opening.size(), close = rest.find('}', open);
            const auto value = value_of(std::string(rest.substr(start, close - start)), !lone);
            result += rest.substr(0, value ? open : close + 1);
            if (value) result += bare ? *value : '{' + *value + '}';
            rest.remove_prefix(close + 1);
        }
        result += rest;
    }
    return result;
}

TypeBox typeset(std::string_view text, const TextMeasure& width_of, double width, double leading) {
    // A lone script belongs to the letter before it, so a letter stands in for it.
    std::string paragraph;
    std::map<std::size_t, TypeBox> formulas;
    for (const TexPiece& piece : pieces_of(text)) {
        if (!piece.formula.empty()) formulas[paragraph.size()] = FormulaSetter(piece.formula, width_of).all();
        paragraph += piece.formula.empty() ? piece.whole : piece.formula == piece.whole ? "x" : object_mark;
    }
    const std::vector<TextSegment> segments = segments_of(paragraph);
    const auto set = [&](const TextSegment& segment) {
        return box_of_segment(segment, segment.text.data() - paragraph.data(), formulas, width_of);
    };
    std::vector<double> widths;
    TypeBox all;
    for (const TextSegment& segment : segments) {
        const TypeBox box = set(segment);
        widths.push_back(box.width);
        all.plain += box.plain;
    }

    const bool from_right = reads_from_right(paragraph);
    std::vector<TypeBox> lines;
    std::size_t first = 0;
    for (const std::size_t end : line_ends(segments, widths, width)) {
        const std::vector<TextSegment> line = in_long_runs(std::span(segments).subspan(first, end - first));
        TypeBox& box = lines.emplace_back();
        for (const std::size_t i : order_from_left(line))
            append_box(box, set(line[i]));
        first = end;
    }
    const double widest = std::ranges::max(lines, {}, &TypeBox::width).width;
    for (const TypeBox& line : lines)
        put_box(
            all, line,
            {from_right ? widest - line.width : 0, &line == lines.data() ? 0 : 1 - leading - all.below - line.above});
    return all;
}

bool prose_reads_from_right(std::string_view text) {
    std::string words;
    for (const TexPiece& piece : pieces_of(text))
        words += piece.formula.empty() ? piece.whole : object_mark;
    return reads_from_right(words);
}

std::string without_tex(std::string_view text) {
    return has_formulas(text) ? typeset(text, [](const std::string&) { return 1.0; }).plain : std::string(text);
}

} // namespace frusta
