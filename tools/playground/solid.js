// Pictures of meshes. One WebGL context draws them all, since a page may have only a few.
import { show } from "./controls.js";
import * as three from "./three/index.js";

let renderer;

/** `mesh` has positions, indices and perhaps colours, and lies within about 1 of the origin. */
export function drawSolid(canvas, mesh, { width = 420, height = 320, turn = 0.6, distance = 3.7 } = {}) {
  renderer ??= new three.WebGLRenderer({ antialias: true, alpha: true });
  renderer.setSize(width, height, false);
  const geometry = new three.BufferGeometry();
  geometry.setAttribute("position", new three.BufferAttribute(mesh.positions, 3));
  if (mesh.colours) geometry.setAttribute("color", new three.BufferAttribute(mesh.colours, 3));
  geometry.setIndex(new three.BufferAttribute(mesh.indices, 1));
  geometry.computeVertexNormals();
  const material = new three.MeshLambertMaterial(mesh.colours ? { vertexColors: true } : { color: 0xa39a90, flatShading: true });
  const sun = new three.DirectionalLight(0xfff4e0, 2.6);
  sun.position.set(-2, 2.5, 1);
  const scene = new three.Scene().add(new three.Mesh(geometry, material).rotateY(turn), sun, new three.AmbientLight(0xc8d8ff, 0.7));
  const camera = new three.PerspectiveCamera(35, width / height, 0.1, 20);
  camera.position.set(0, 0.6 * distance, 0.8 * distance);
  camera.lookAt(0, -0.05, 0);
  renderer.render(scene, camera);
  geometry.dispose();
  material.dispose();
  return show(canvas, renderer.domElement);
}
