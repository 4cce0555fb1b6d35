#include "render/environment.h"

#include <fmt/format.h>

#include <bit>

namespace frusta {
namespace {

/// The last levels of the cube map, from 128 texels a side down to 8, are for the roughnesses (k / 5)^(1 / power). The
/// power crowds them toward the smooth end, where a reflection's width changes fastest.
constexpr int rough_levels = 5, smallest_side = 8;
constexpr double roughness_power = 0.75;
constexpr std::array<int, rough_levels> samples_for_level{24, 64, 256, 512, 1024};

int last_level(int side) {
    return std::countr_zero(static_cast<unsigned>(side / smallest_side));
}

GLenum light_format() {
    return gl::features().float_filtering ? GL_RGBA32F : GL_RGBA16F;
}

gl::Texture blank_cube(int side) {
    gl::Texture cube("environment", GL_TEXTURE_CUBE_MAP);
    for (int level = 0; side >> level > 0; ++level)
        for (int face = 0; face < 6; ++face)
            gl::allocate_image(light_format(), ivec2(side >> level), GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return cube;
}

gl::Texture upload_panorama(const RadianceMap& map) {
    gl::Texture texture("panorama");
    gl::allocate_image(light_format(), map.size);
    const float brightest = light_format() == GL_RGBA16F ? 65000 : std::numeric_limits<float>::max();
    std::vector<vec4> row(map.size.x);
    for (int y = 0; y < map.size.y; ++y) {
        std::ranges::transform(std::span(map.pixels).subspan(y * row.size(), row.size()), row.begin(),
                               [&](vec3 light) { return vec4(min(light, brightest), 1); });
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, y, map.size.x, 1, GL_RGBA, GL_FLOAT, row.data());
    }
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

} // namespace

bool is_tone_mapped(const Shot& shot) {
    return shot.look.tone_map == ToneMap::automatic ? shot.lit_by_environment()
                                                    : shot.look.tone_map == ToneMap::neutral;
}

void Environment::draw_level(const gl::Texture& cube, int level, const gl::Program& program) {
    // Each face's s, t and outward axes, from table 3.21 of the OpenGL 4.1 specification.
    static const std::array<dmat3, 6> faces{
        dmat3({0, 0, -1}, {0, -1, 0}, {1, 0, 0}), dmat3({0, 0, 1}, {0, -1, 0}, {-1, 0, 0}),
        dmat3({1, 0, 0}, {0, 0, 1}, {0, 1, 0}),   dmat3({1, 0, 0}, {0, 0, -1}, {0, -1, 0}),
        dmat3({1, 0, 0}, {0, -1, 0}, {0, 0, 1}),  dmat3({-1, 0, 0}, {0, -1, 0}, {0, 0, -1})};
    const gl::Framebuffer framebuffer("environment");
    glViewport(0, 0, side_ >> level, side_ >> level);
    for (int face = 0; face < 6; ++face) {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, cube.name(),
                               level);
        program.set("face", faces[face]);
        quad_.draw(program);
    }
}

void Environment::prepare(const Lighting& lighting, gl::Programs& programs) {
    if (blurred_ && map_ == lighting.map) return;
    constexpr int table_side = 32;
    gl::draw_plainly(ivec2(table_side));
    gl::enable_basics();
    if (!blurred_) {
        albedo_table_.bind({ivec2(table_side), 1, GL_RGBA16F});

        const gl::Program& table = programs.get({"picture.vert", "albedo_table.frag"});
        table.set("side", double{table_side});
        quad_.draw(table);
    }

    blurred_ = {};
    map_ = lighting.map;
    side_ = (smallest_side << rough_levels) * (map_ && map_->size.x > 1024 ? 2 : 1);
    panorama_ = map_ ? upload_panorama(*map_) : gl::Texture();
    const gl::Texture sharp = blank_cube(side_);
    gl::Texture blurred = blank_cube(side_);
    glBindTexture(GL_TEXTURE_CUBE_MAP, sharp.name());

    const gl::Program& source =
        programs.get({"picture.vert", "environment_face.frag"}, fmt::format("#define STUDIO {:d}\n", !map_));
    source.set("texel", 2.0 / side_);
    source.set("level", map_ ? std::max(std::log2(map_->size.x / (8.0 * side_)), 0.0) : 0.0);
    draw_level(sharp, 0, source);

    // Mesa would compile glGenerateMipmap's shaders anew in every run, which takes longer than all the rest. A texture
    // cannot be read while it is drawn into, so each level goes by way of the other one.
    const gl::Program& resample = programs.get({"picture.vert", "environment_level.frag"});
    for (int level = 1; side_ >> level > 0; ++level) {
        resample.set("level", level - 1.0);
        draw_level(blurred, level, resample);
        glBindTexture(GL_TEXTURE_CUBE_MAP, blurred.name());
        resample.set("level", 1.0 * level);
        draw_level(sharp, level, resample);
        glBindTexture(GL_TEXTURE_CUBE_MAP, sharp.name());
    }

    const gl::Program& filter = programs.get({"picture.vert", "prefilter.frag"});
    for (int level = 0; level <= last_level(side_); ++level) {
        const int rough = level - (last_level(side_) - rough_levels);
        if (rough <= 0) {
            source.set("texel", 2.0 / (side_ >> level));
            draw_level(blurred, level, source);
            continue;
        }
        filter.set("alpha", std::pow(1.0 * rough / rough_levels, 2 / roughness_power));
        filter.set("samples", samples_for_level[rough - 1] / (map_ ? 1 : 3)); // the studio has no sun to be missed
        draw_level(blurred, level, filter);
    }
    glBindTexture(GL_TEXTURE_CUBE_MAP, blurred.name());
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, last_level(side_));
    gl::check_errors("preparing the environment");
    blurred_ = std::move(blurred);
}

std::vector<vec4> Environment::table(const Shot& shot, gl::Programs& programs) {
    const bool headlight = !shot.lit_by_environment();
    if (!headlight) prepare(shot.look.lighting, programs);
    gl::Target target;
    target.bind({table_size, 1, GL_RGBA32F});
    gl::draw_plainly(table_size);
    const gl::Program& program =
        programs.get({"picture.vert", "sky_table.frag"},
                     fmt::format("#define HEADLIGHT {:d}\n#define STUDIO {:d}\n", headlight, !map_));
    program.set("level", map_ ? std::max(std::log2(1.0 * map_->size.x / table_size.x), 0.0) : 0.0);
    glBindTexture(GL_TEXTURE_2D, panorama_.name());
    quad_.draw(program);
    std::vector<vec4> light(static_cast<std::size_t>(table_size.x) * table_size.y);
    target.read(whole(table_size), GL_FLOAT, light.data());
    return light;
}

void Environment::use(const gl::Program& program, const Shot& shot) const {
    const dmat3 turned = environment_to_world(shot.look, shot.up_axis);
    program.set("eye_to_environment", transpose(dmat3(shot.pipeline.view) * turned));
    program.set("environment_levels", vec3(last_level(side_) - rough_levels, rough_levels, roughness_power));
    program.set("environment", environment_unit);
    program.set("albedo_table", albedo_unit);
    gl::bind_to_unit(environment_unit, blurred_.name(), GL_TEXTURE_CUBE_MAP);
    gl::bind_to_unit(albedo_unit, albedo_table_.texture());
}

void Environment::draw(const Shot& shot, const dmat4& crop, gl::Programs& programs) {
    // Parallel rays would all show one colour, so the surroundings are then seen through the usual lens.
    const Pipeline lens =
        shot.pipeline.parallel ? make_pipeline(dmat4(1), {}, shot.pipeline.viewport, {}) : shot.pipeline;
    const dmat4 rows = transpose(crop * lens.projection);
    const gl::Program& program =
        programs.get({"picture.vert", "surroundings.frag"},
                     fmt::format("#define STUDIO {:d}\n#define TONE_MAP {:d}\n", !map_, is_tone_mapped(shot)));
    use(program, shot);
    program.set("rays", inverse(transpose(dmat3(rows[0], rows[1], rows[3]))));
    program.set("blur", shot.look.environment_blur);
    program.set("exposure", shot.look.environment_strength * std::exp2(shot.look.exposure));
    glBindTexture(GL_TEXTURE_2D, panorama_.name());
    quad_.draw(program);
}

} // namespace frusta
