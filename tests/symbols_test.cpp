#include "lessons/slides/matrices.h"
#include "support/fixture.h"

namespace frusta::test {
namespace {

using Symbols = std::map<std::string, double>;

/// Works out a formula as a reader would: the longest name that fits, and a product where two things stand together.
class Formula {
public:
    Formula(std::string_view text, const Symbols& symbols) : text_(text), symbols_(symbols) {}

    double sum() {
        double value = text_.starts_with('-') ? 0 : product();
        while (!text_.empty() && !take(")"))
            value += take("-") ? -product() : take("+") ? product() : throw std::runtime_error(std::string(text_));
        return value;
    }

private:
    bool take(std::string_view start) {
        if (!text_.starts_with(start)) return false;
        text_.remove_prefix(start.size());
        return true;
    }

    double product() {
        double value = factor();
        while (!text_.empty() && std::string_view("+-)").find(text_[0]) == std::string_view::npos)
            value = take("/") ? value / factor() : value * factor();
        return value;
    }

    double factor() {
        take("·");
        if (take("(")) return sum();
        for (const int digit : {0, 1, 2})
            if (take(std::to_string(digit))) return digit;
        for (auto symbol = symbols_.rbegin(); symbol != symbols_.rend(); ++symbol)
            if (take(symbol->first)) return symbol->second;
        throw std::runtime_error("no such symbol: " + std::string(text_));
    }

    std::string_view text_;
    const Symbols& symbols_;
};

void expect_symbols_give_numbers(const std::vector<Factor>& strip, const Symbols& symbols) {
    ASSERT_GE(strip.size(), 2U);
    dmat4 product(1);
    for (const Factor& factor : strip) {
        ASSERT_TRUE(!factor.symbols.empty() || factor.name.starts_with("to ") || factor.name == "mirror z")
            << factor.name;
        const Cells cells = cells_of(factor, true);
        for (int row = 0; row < 4 && !factor.symbols.empty(); ++row)
            for (int column = 0; column < 4; ++column)
                EXPECT_NEAR(Formula(cells[row][column], symbols).sum(), factor.matrix[column][row], 1e-11)
                    << factor.name << ": " << cells[row][column];
        if (&factor != strip.data()) product *= factor.matrix;
    }
    EXPECT_TRUE(near(product, strip[0].matrix, 1e-11));
}

TEST(SymbolicMatrices, OfEveryProjectionAreTheNumericOnes) {
    Random random(40);
    for (int round = 0; round < 20; ++round)
        for (const auto [kind, name] : spellings_of(ProjectionKind{})) {
            const auto any = [&](double low, double high) { return random.between(low, high); };
            const Projection p{kind,
                               any(0.5, 2),
                               round >= 10 && !is_parallel(kind) ? infinity : any(3, 9),
                               any(20, 120),
                               any(0.5, 2),
                               any(-2, -1),
                               any(0, 3),
                               any(-3, 0),
                               any(1, 2),
                               false,
                               round % 2 * any(-0.4, 0.4),
                               any(0.2, 1),
                               any(-180, 180)};
            const Scene scene{.view = {{random.vector(5)}, p},
                              .convention = {spellings_of(Api{})[round % 5].value, round % 10 >= 5}};
            const double n = *p.near_distance, slope = std::tan(p.fovy * pi / 360), angle = p.oblique_angle * pi / 180;
            const dvec4 window = has_window(kind) ? dvec4(p.left, p.right, p.bottom, p.top)
                                                  : n * slope * dvec4(-*p.aspect, *p.aspect, -1, 1);
            SCOPED_TRACE(name);
            expect_symbols_give_numbers(strip_of(scene, MatrixStrip::projection), {{"l", window[0]},
                                                                                   {"r", window[1]},
                                                                                   {"b", window[2]},
                                                                                   {"t", window[3]},
                                                                                   {"n", n},
                                                                                   {"f", *p.far_distance},
                                                                                   {"cot(fovy/2)", 1 / slope},
                                                                                   {"aspect", *p.aspect},
                                                                                   {"skew", p.skew},
                                                                                   {"L", p.oblique_length},
                                                                                   {"d", length(scene.view.camera.eye)},
                                                                                   {"cosθ", std::cos(angle)},
                                                                                   {"sinθ", std::sin(angle)}});
        }
}

TEST(SymbolicMatrices, OfTheViewAreTheNumericOnes) {
    Random random(41);
    const Camera camera{random.vector(5), random.vector(1), random.vector(1)};
    const dvec3 n = normalize(camera.eye - camera.center), u = normalize(cross(camera.up, n));
    Symbols symbols;
    for (const auto& [name, vector] :
         {std::pair<std::string, dvec3>("u", u), {"v", cross(n, u)}, {"n", n}, {"eye", camera.eye}})
        symbols.merge(Symbols{{name + ".x", vector.x},
                              {name + ".y", vector.y},
                              {name + ".z", vector.z},
                              {name + "·eye", dot(vector, camera.eye)}});
    expect_symbols_give_numbers(strip_of({.view = {camera}}, MatrixStrip::view), symbols);
}

TEST(SymbolicMatrices, OfEveryTransformAreTheNumericOnes) {
    std::vector<Transform> all{{TransformKind::translate, {2, 3, 5}},
                               {TransformKind::scale, {2, -3, 5}},
                               {TransformKind::shear, {2, 3, 5, 7, 11, 13}}};
    for (const dvec3 axis : {dvec3(1, 0, 0), dvec3(0, 1, 0), dvec3(0, 0, 1), dvec3(0, -1, 0), dvec3(2, 3, 6) / 7.0})
        all.push_back({TransformKind::rotate, {25, axis.x, axis.y, axis.z}});
    for (const Transform& transform : all) {
        Symbols symbols{{"cosθ", std::cos(25 * pi / 180)}, {"sinθ", std::sin(25 * pi / 180)}};
        for (std::size_t i = 0; i < value_names(transform.kind).size(); ++i)
            symbols[value_names(transform.kind)[i]] = transform.values[i];
        expect_symbols_give_numbers(strip_of({.transforms = {transform}}, MatrixStrip::model), symbols);
    }
}

} // namespace
} // namespace frusta::test
