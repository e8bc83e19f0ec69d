# Shows a square of a scene, and circles it. Export the two files that it reads into this folder first:
#     tilegen scene ../valleys.scene --size 8 -o world.f32 -o world.png
extends MeshInstance

const SAMPLES_PER_UNIT := 32.0

var angle := 0.0


func read_heights(path: String) -> PoolRealArray:
	var heights := PoolRealArray()
	var file := File.new()
	if file.open(path, File.READ) == OK:
		while file.get_position() + 4 <= file.get_len():
			heights.append(file.get_float())
	return heights


func build_mesh(heights: PoolRealArray, side: int) -> ArrayMesh:
	var surface := SurfaceTool.new()
	surface.begin(Mesh.PRIMITIVE_TRIANGLES)
	surface.add_smooth_group(true)
	for y in side - 1:
		for x in side - 1:
			# Godot's front faces are clockwise.
			for corner in [Vector2(0, 0), Vector2(1, 0), Vector2(0, 1), Vector2(1, 0), Vector2(1, 1), Vector2(0, 1)]:
				var at: Vector2 = Vector2(x, y) + corner
				surface.add_uv(at / (side - 1))
				surface.add_vertex(Vector3(at.x / SAMPLES_PER_UNIT, heights[at.y * side + at.x], at.y / SAMPLES_PER_UNIT))
	surface.generate_normals()
	return surface.commit()


func _ready() -> void:
	var folder := ProjectSettings.globalize_path("res://")
	var heights := read_heights(folder + "world.f32")
	var side := int(sqrt(heights.size()))
	var picture := Image.new()
	if side < 2 or side * side != heights.size() or picture.load(folder + "world.png") != OK:
		printerr("Export a square world.f32 and world.png first, as terrain.gd says.")
		get_tree().quit(1)
		return
	var texture := ImageTexture.new()
	texture.create_from_image(picture)
	var material := SpatialMaterial.new()
	material.albedo_texture = texture
	material_override = material
	mesh = build_mesh(heights, side)
	var box := mesh.get_aabb()
	print("terrain of %f by %f, from %f to %f" % [box.size.x, box.size.z, box.position.y, box.end.y])


func _process(delta: float) -> void:
	angle += 0.1 * delta
	var box := get_aabb()
	var middle := box.position + box.size / 2
	if mesh != null:
		$Camera.look_at_from_position(middle + box.size.x * 0.7 * Vector3(sin(angle), 0.6, cos(angle)), middle, Vector3.UP)
