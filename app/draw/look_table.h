// Every setting of how a scene is drawn, each declared once:
//
//     SETTING(type, name, default, what scene/settings/settings.h calls its Facets)
//
// A row gives Look its member, and from it follow the scene file's field, the option, the help, the widget, the menu
// item and the copied command. Widgets and menu items stand in the order of the rows.

// clang-format off
SETTING(Shading, shading, Shading::lit,
        .help = "How surfaces are coloured: a look, a map with a legend, or one channel of their materials", .option = "--shading", .value = "NAME",
        .section = "Surface", .label = "shading", .key = "S", .cycle = 9, .per_model = true)
SETTING(MaterialName, material, MaterialName::own,
        .help = "A material in place of the model's own. It takes a given colour, or a field's", .option = "--material",
        .value = "NAME", .group = "Figures", .section = "Surface", .label = "material", .per_model = true, .since = 8)
SETTING(HiddenLines, hidden_lines, HiddenLines::omit,
        .help = "What the outline look does with lines that are hidden", .option = "--hidden-lines", .value = "HOW",
        .section = "Outline", .label = "hidden", .since = 4)
SETTING(bool, edges, false,
        .help = "Draw the sides of the polygons", .option = "--edges",
        .section = "Surface", .label = "Edges", .key = "E", .per_model = true)
SETTING(bool, creases, false,
        .help = "Draw sharp edges and borders, so that steps do not merge", .option = "--creases", .opposite = "--no-creases",
        .group = "Inspecting", .section = "Surface", .label = "Creases", .key = "Shift+E", .per_model = true, .since = 4)
SETTING(bool, normals, false,
        .help = "Draw a short line along each normal", .option = "--show-normals", .group = "Inspecting",
        .section = "Surface", .label = "Normals", .key = "Shift+N")
SETTING(bool, tint_back_faces, false,
        .help = "Draw back faces in red, to reveal holes and wrong winding", .option = "--tint-back-faces",
        .group = "Inspecting", .section = "Surface", .label = "Tint back faces", .key = "Shift+B")
SETTING(bool, occlusion, false,
        .help = "Darken creases and hollows", .option = "--occlusion",
        .section = "Surface", .label = "Ambient occlusion", .key = "O")
SETTING(bool, cull_back_faces, false,
        .help = "Leave out the triangles that face away", .option = "--cull",
        .section = "Surface", .label = "Cull back faces")
SETTING(bool, two_sided, false,
        .help = "Draw the backs of materials that the file calls single-sided", .option = "--two-sided",
        .section = "Surface", .label = "Two-sided", .since = 2, .before = "true")
SETTING(Rgba8, model_colour, plain_grey,
        .help = "The colour of what has none of its own, as '#rrggbb'", .option = "--model-colour", .value = "COLOUR",
        .group = "Inspecting", .section = "Surface", .label = "colour", .per_model = true, .since = 4)
SETTING(bool, part_colours, false,
        .help = "Give each part a colour of its own", .option = "--part-colours", .group = "Inspecting",
        .section = "Parts", .label = "A colour for each part", .key = "Shift+C", .since = 4)

SETTING(double, line_width, 0,
        .help = "The width of outlines and edges, in points; unless given, 1.4 and 1", .option = "--line-width", .value = "POINTS",
        .group = "Figures", .section = "Lines", .label = "line width", .per_model = true, .most = 50, .reach = 5, .since = 8)
SETTING(ChosenColour, line_colour, {},
        .help = "Their colour, as '#rrggbb', or auto", .option = "--line-colour", .value = "COLOUR",
        .group = "Figures", .section = "Lines", .label = "line colour", .per_model = true, .since = 8)
SETTING(bool, tubes, false,
        .help = "Draw lines, wires and edges as tubes", .option = "--tubes",
        .group = "Figures", .label = "Tubes", .per_model = true, .since = 8)
SETTING(double, tube_radius, 0,
        .help = "Their radius; unless given, one that suits their number", .option = "--tube-radius", .value = "LENGTH",
        .group = "Figures", .per_model = true, .most = 1e12, .since = 8)
SETTING(bool, spheres, false,
        .help = "Draw points as spheres", .option = "--spheres",
        .group = "Figures", .label = "Spheres", .per_model = true, .since = 8)
SETTING(double, sphere_radius, 0,
        .help = "Their radius; unless given, one that suits their number", .option = "--sphere-radius", .value = "LENGTH",
        .group = "Figures", .per_model = true, .most = 1e12, .since = 8)
SETTING(int, panels, 0,
        .help = "A panel for each model, with one camera and one legend; unless given, there are none", .option = "--panels",
        .value = "COLUMNS", .group = "Figures", .most = 16, .since = 8)
SETTING(double, column_width, 0,
        .help = "How wide the panels are in print; unless given, 85 for up to two columns and else 180", .option = "--column-width",
        .value = "MM", .group = "Figures", .most = 2000, .since = 8)
SETTING(double, text_size, 8,
        .help = "The size of their captions and legend in print", .option = "--text-size", .value = "POINTS",
        .group = "Figures", .section = "Panels", .label = "text", .least = 3, .most = 72, .reach = 14, .since = 8)
SETTING(bool, centre_lines, true,
        .help = "Leave the centre lines and the holes' diameters out of a workshop drawing", .option = "--no-centre-lines",
        .opposite = "--centre-lines", .group = "Figures", .section = "Drawing", .label = "Centre lines and diameters", .since = 8, .before = "false")

SETTING(double, thinner_than, 0,
        .help = "A wall under this length is thin; unless given, 0.8 mm, or a fiftieth of a small model",
        .option = "--thinner-than", .value = "LENGTH", .group = "Checking", .for_info = true, .most = 1e12, .since = 4)
SETTING(double, overhang, 45,
        .help = "A surface that leans more than this from the vertical overhangs", .option = "--overhang",
        .value = "DEGREES", .group = "Checking", .for_info = true, .section = "Checks", .label = "overhang", .most = 90, .since = 4)
SETTING(double, deviation_range, 0,
        .help = "The distance at which the deviation map's colours end; unless given, one that holds 98%",
        .option = "--deviation-range", .value = "LENGTH", .group = "Checking", .most = 1e12, .since = 4)
SETTING(double, within, 0,
        .help = "The tolerance: a deviation up to this length passes, and is green in the map", .option = "--within",
        .value = "LENGTH", .group = "Checking", .most = 1e12, .since = 7)
SETTING(bool, show_reference, false,
        .help = "Also draw the model that is compared with, see-through", .option = "--show-reference", .group = "Checking",
        .section = "Compare", .label = "Show the other model", .since = 7)

SETTING(FieldChoice, field, {},
        .help = "Colour by one of the model's fields; by height, thickness, overhang or deviation; or by a NumPy file",
        .option = "--field", .value = "NAME|FILE.npy", .group = "Fields", .since = 7)
SETTING(Colouring, colour_map, Colouring::automatic,
        .help = "Its colours: viridis unless given, or for a map of --shading those that mark its limit",
        .option = "--colour-map", .value = "NAME", .group = "Fields", .section = "Field", .label = "colours", .since = 7)
SETTING(FieldRange, field_range, {},
        .help = "The values at which the colours begin and end", .option = "--field-range", .value = "LOW,HIGH",
        .group = "Fields", .since = 7)
SETTING(int, isolines, 0,
        .help = "Draw about so many lines of equal value, at round numbers", .option = "--isolines", .value = "N",
        .group = "Fields", .section = "Field", .label = "isolines", .least = 0, .most = 100, .since = 7)
SETTING(bool, legend, true,
        .help = "Leave out the legend of a field or a map", .option = "--no-legend", .group = "Fields",
        .section = "Field", .label = "Legend", .since = 7)

SETTING(bool, eye_dome, false,
        .help = "Shade by steps in depth, for points without normals", .option = "--eye-dome", .opposite = "--no-eye-dome",
        .group = "Points", .section = "Points", .label = "Eye-dome lighting", .since = 7)
SETTING(bool, spaced_points, false,
        .help = "Draw each point as large as the gap to its neighbours", .option = "--spaced-points",
        .opposite = "--no-spaced-points", .group = "Points", .section = "Points", .label = "Size by spacing", .since = 7)
SETTING(bool, gaussians, true,
        .help = "Draw Gaussian splats as their centres", .option = "--no-gaussians", .opposite = "--gaussians", .group = "Points",
        .section = "Splats", .label = "Splats as Gaussians", .since = 7, .before = "false")

SETTING(bool, cameras, true,
        .help = "Leave out a reconstruction's cameras, and the errors of the one that is looked through", .option = "--no-cameras",
        .group = "Points", .section = "Reconstruction", .label = "Cameras and their errors", .since = 8)

SETTING(Lighting, lighting, {},
        .help = "The studio for physically based materials and else the headlight; either; or an .hdr or .exr file",
        .option = "--lighting", .value = "NAME|FILE", .group = "Light",
        .section = "Light", .label = "lighting", .since = 3, .before = R"("headlight")")
SETTING(KeyLight, key_light, {},
        .help = "Add a soft lamp: its bearing from the front toward the right, its height, and 15 degrees across unless given",
        .option = "--key-light", .value = "AZIMUTH,ELEVATION[,WIDTH]", .group = "Light", .section = "Light", .label = "Key light", .since = 8)
SETTING(double, key_strength, 1,
        .help = "What it makes of a white surface that faces it", .option = "--key-strength", .value = "FACTOR",
        .group = "Light", .section = "Key light", .label = "strength", .most = 1000, .reach = 3, .since = 8)
SETTING(double, environment_strength, 1,
        .help = "A factor on all the other light but the model's own", .option = "--environment-strength", .value = "FACTOR",
        .group = "Light", .section = "Key light", .label = "other light", .most = 1000, .reach = 2, .since = 8)
SETTING(double, exposure, 0,
        .help = "Each stop doubles the light", .option = "--exposure", .value = "STOPS", .group = "Light",
        .section = "Light", .label = "exposure", .least = -30, .most = 30, .reach = 4, .since = 3)
SETTING(ToneMap, tone_map, ToneMap::automatic,
        .help = "Khronos PBR Neutral under an environment and else a plain clamp, or either",
        .option = "--tone-map", .value = "NAME", .group = "Light", .section = "Light", .label = "tone map", .since = 3)
SETTING(bool, cast_shadows, false,
        .help = "Surfaces keep the light from one another, and from the ground", .option = "--cast-shadows", .group = "Light",
        .section = "Light", .label = "Cast shadows", .since = 8)
SETTING(bool, ground, true,
        .help = "Cast no shadow on the ground", .option = "--no-ground", .group = "Light",
        .section = "Shadows", .label = "On the ground too", .since = 8)
SETTING(int, shadow_maps, 384,
        .help = "From how many directions the environment's shadows are added up", .option = "--shadow-maps", .value = "N",
        .group = "Light", .section = "Shadows", .label = "directions", .least = 16, .most = 8192, .steps = {96, 384, 1536}, .since = 8)
SETTING(double, environment_turn, 0,
        .help = "Turn the environment about the up axis", .option = "--environment-turn", .value = "DEGREES",
        .group = "Light", .section = "Environment", .label = "turn", .least = -360, .most = 360, .reach = 180, .since = 3)
SETTING(bool, show_environment, false,
        .help = "Draw the environment behind the model", .option = "--show-environment", .group = "Light",
        .section = "Environment", .label = "Show the environment", .key = "J", .since = 3)
SETTING(double, environment_blur, 0,
        .help = "How blurred it is drawn, from 0 to 1", .option = "--environment-blur", .value = "AMOUNT",
        .group = "Light", .section = "Environment", .label = "blur", .least = 0, .most = 1, .since = 3)
SETTING(bool, file_lights, true,
        .help = "Leave out the model's own lights, which otherwise add to an environment", .option = "--no-file-lights",
        .group = "Light", .section = "Environment", .label = "The model's own lights", .since = 3)

SETTING(bool, grid, false,
        .help = "Draw a ground grid with its coordinates", .option = "--grid",
        .section = "Surroundings", .label = "Grid", .key = "G")
SETTING(bool, shadow, false,
        .help = "Draw a soft shadow on the ground", .option = "--shadow",
        .section = "Surroundings", .label = "Ground shadow", .key = "Shift+G")
SETTING(bool, bounding_box, false,
        .help = "Draw the bounding box with its dimensions", .option = "--box", .group = "Inspecting",
        .section = "Surroundings", .label = "Bounding box", .key = "B")
SETTING(bool, axes, false,
        .help = "Draw the axis indicator, and a scale bar in parallel views", .option = "--axes",
        .section = "Surroundings", .label = "Axes", .key = "X")

SETTING(Rgba8, background, dark_background,
        .help = "The background, as '#rrggbb'", .option = "--background", .value = "COLOUR",
        .section = "Picture", .label = "colour")
SETTING(bool, transparent, false,
        .help = "The background's colour then only decides whether lines and labels are light or dark",
        .option = "--background", .word = "transparent")
SETTING(int, samples, 4,
        .help = "Samples a pixel, from 1 (no antialiasing) to 64", .option = "--samples", .value = "N",
        .section = "Picture", .label = "samples", .least = 1, .most = 64, .steps = {1, 4, 16, 64})
SETTING(double, point_size, 3,
        .help = "The size of points, in pixels", .option = "--point-size", .value = "PIXELS",
        .section = "Picture", .label = "points", .least = 1, .most = 32)

SETTING(bool, caps, true,
        .help = "Leave what clip planes cut unfilled", .option = "--no-caps", .group = "Inspecting",
        .section = "Cut", .label = "Fill and outline the cut")
SETTING(bool, plain_caps, false,
        .help = "Fill every cut in orange, and not in its part's colour", .option = "--plain-caps", .group = "Inspecting",
        .section = "Cut", .label = "One colour for all parts", .since = 4, .before = "true")
SETTING(int, depth_bits, 24,
        .help = "The depth buffer's precision, which lessons lower", .steps = {16, 24})
// clang-format on
