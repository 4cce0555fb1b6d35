#include "support/fixture.h"

#include "formats/load.h"

// The part of the fixture that needs no shell, and so runs on every system.
namespace frusta::test {

glm::ivec4 pixel(const Image& image, int x, int y) {
    return image.pixels.at((image.size.y - 1 - y) * image.size.x + x);
}

int differing_pixels(const Image& a, const Image& b, int tolerance) {
    if (a.size != b.size) return std::numeric_limits<int>::max();
    int count = 0;
    const std::uint8_t *p = &a.pixels[0].r, *q = &b.pixels[0].r;
    for (std::size_t i = 0; i < a.pixels.size(); ++i, p += 4, q += 4)
        count += std::abs(p[0] - q[0]) > tolerance || std::abs(p[1] - q[1]) > tolerance ||
                 std::abs(p[2] - q[2]) > tolerance || std::abs(p[3] - q[3]) > tolerance;
    return count;
}

Coverage coverage(const Image& image) {
    Coverage result;
    const Rgba8* at = image.pixels.data();
    for (int y = image.size.y - 1; y >= 0; --y)
        for (int x = 0; x < image.size.x; ++x) {
            if (std::memcmp(at++, image.pixels.data(), 4) == 0) continue;
            result.box.add(Box{{x, y, 0}, {x + 1, y + 1, 0}});
            ++result.count;
        }
    return result;
}

testing::AssertionResult near(const dmat4& got, const dmat4& wanted, double tolerance) {
    for (int column = 0; column < 4; ++column)
        if (auto result = near(got[column], wanted[column], tolerance); !result)
            return result << " in column " << column;
    return testing::AssertionSuccess();
}

std::string box_obj(dvec3 low, dvec3 high, bool inward) {
    std::string text;
    for (const dvec3 corner : Box{low, high}.corners())
        text += fmt::format("v {} {} {}\n", corner.x, corner.y, corner.z);
    for (auto face : std::vector<std::array<int, 4>>{
             {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}) {
        if (inward) std::swap(face[1], face[3]);
        text += fmt::format("f {} {} {} {}\n", face[0] - 8, face[1] - 8, face[2] - 8, face[3] - 8);
    }
    return text;
}

std::string torus_obj(double ring, double tube, int steps) {
    const bool sphere = ring == 0;
    std::string text;
    for (int j = 0; j <= steps; ++j)
        for (int i = 0; i < steps; ++i) {
            const double up = sphere ? pi * j / steps - pi / 2 : 2 * pi * (j % steps) / steps,
                         round = 2 * pi * i / steps;
            const double reach = sphere && j % steps == 0 ? 0 : ring + tube * std::cos(up);
            text += fmt::format("v {} {} {}\n", reach * std::cos(round), reach * std::sin(round), tube * std::sin(up));
        }
    const auto at = [&](int i, int j) { return j * steps + i % steps + 1; };
    for (int j = 0; j < steps; ++j)
        for (int i = 0; i < steps; ++i) {
            if (!sphere || j > 0) text += fmt::format("f {} {} {}\n", at(i, j), at(i + 1, j), at(i + 1, j + 1));
            if (!sphere || j + 1 < steps) text += fmt::format("f {} {} {}\n", at(i, j), at(i + 1, j + 1), at(i, j + 1));
        }
    return text;
}

std::string moved_obj(const std::string& obj, const dmat4& matrix) {
    std::string result;
    std::istringstream lines(obj);
    for (std::string line; std::getline(lines, line);) {
        dvec3 p;
        if (line.starts_with("v ") && std::istringstream(line.substr(2)) >> p.x >> p.y >> p.z) {
            p = transformed(matrix, p);
            line = fmt::format("v {} {} {}", p.x, p.y, p.z);
        }
        result += line + '\n';
    }
    return result;
}

Model model_from(const std::string& name, std::string_view bytes) {
    Progress progress;
    return read_model(name, bytes, progress);
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

std::string fault_in(const std::string& name, std::string_view bytes) {
    return error_from([&] { std::ignore = model_from(name, bytes); });
}

std::string error_from(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

} // namespace frusta::test
