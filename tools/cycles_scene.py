"""Run by Blender: draws the scene that a JSON file describes with Cycles, by direct light only. See bench_cycles.py."""

import importlib
import json
import math
import sys
from typing import Any

bpy: Any = importlib.import_module("bpy")
mathutils: Any = importlib.import_module("mathutils")


def upright(x: float, y: float, z: float) -> Any:
    """Blender has z up."""
    return mathutils.Vector((x, -z, y))


def add_object(data: Any, toward: Any) -> Any:
    """Cameras and lamps look along their -z."""
    made = bpy.data.objects.new(data.name, data)
    made.rotation_euler = toward.to_track_quat("Z", "Y").to_euler()
    bpy.context.scene.collection.objects.link(made)
    return made


def add_model(path: str, albedo: float) -> None:
    bpy.ops.wm.obj_import(filepath=path)
    matt = bpy.data.materials.new("matt")
    matt.use_nodes = True
    diffuse = matt.node_tree.nodes.new("ShaderNodeBsdfDiffuse")
    diffuse.inputs["Color"].default_value = (albedo, albedo, albedo, 1)
    matt.node_tree.links.new(diffuse.outputs[0], matt.node_tree.nodes["Material Output"].inputs["Surface"])
    for each in bpy.context.scene.objects:
        each.data.materials.clear()
        each.data.materials.append(matt)


def add_sky(path: str) -> None:
    world = bpy.context.scene.world = bpy.data.worlds.new("sky")
    world.use_nodes = True
    picture = world.node_tree.nodes.new("ShaderNodeTexEnvironment")
    picture.image = bpy.data.images.load(path)
    world.node_tree.links.new(picture.outputs[0], world.node_tree.nodes["Background"].inputs["Color"])


def add_key_light(azimuth: float, elevation: float, width: float) -> None:
    sun = bpy.data.lights.new("key", "SUN")
    sun.energy, sun.angle = math.pi, math.radians(width)
    level = math.cos(math.radians(elevation))
    add_object(sun, upright(level * math.sin(math.radians(azimuth)), math.sin(math.radians(elevation)),
                            level * math.cos(math.radians(azimuth))))


def main() -> None:
    with open(sys.argv[-1], encoding="utf-8") as file:
        wanted = json.load(file)
    bpy.ops.wm.read_factory_settings(use_empty=True)
    add_model(wanted["model"], wanted["albedo"])
    add_sky(wanted["sky"])
    if wanted["key"]:
        add_key_light(*wanted["key"])
    scene = bpy.context.scene
    lens = bpy.data.cameras.new("camera")
    lens.sensor_fit, lens.angle_y = "VERTICAL", math.radians(wanted["fovy"])
    scene.camera = add_object(lens, upright(*wanted["eye"]) - upright(*wanted["center"]))
    scene.camera.location = upright(*wanted["eye"])
    scene.render.engine, scene.cycles.max_bounces, scene.cycles.use_denoising = "CYCLES", 0, False
    scene.render.resolution_x, scene.render.resolution_y = wanted["size"]
    scene.render.film_transparent, scene.render.dither_intensity = True, 0
    scene.view_settings.view_transform = "Standard"
    scene.render.filepath = wanted["picture"]
    bpy.ops.render.render(write_still=True)


main()
