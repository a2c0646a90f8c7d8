// The tree in 3D.
import * as THREE from 'three';
import {OrbitControls} from 'orbit';
import {hueOf, make} from 'dom';

/** No stem is drawn thinner than this share of the plant's size. */
const THINNEST = 1 / 330;

const sigmaOf = c => (c ? Math.sqrt((c[0] + c[4] + c[8]) / 3) : 0);

export class Scene {
  constructor(container) {
    try {
      this.renderer = new THREE.WebGLRenderer({antialias: true, alpha: true, preserveDrawingBuffer: true});
    } catch {
      container.append(make('p', {}, 'The 3D view needs WebGL, which this browser has turned off.'));
      return;
    }
    this.renderer.setPixelRatio(devicePixelRatio);
    container.append(this.renderer.domElement);
    this.camera = new THREE.PerspectiveCamera(30, 1, 1, 1e5);
    this.camera.position.set(0, 200, 1000);
    this.controls = new OrbitControls(this.camera, this.renderer.domElement);
    this.controls.addEventListener('change', () => this.render());
    this.controls.addEventListener('start', () => { this.touched = true; });
    this.plant = new THREE.Group();
    this.floor = new THREE.PolarGridHelper(1, 12, 4, 64, 0x2b3642, 0x2b3642);
    this.world = new THREE.Scene().add(this.plant, this.floor, new THREE.HemisphereLight(0xffffff, 0x667788, 3));
    this.geometry = new THREE.CylinderGeometry(0.5, 0.5, 1.08, 8);
    this.material = new THREE.MeshLambertMaterial();
    new ResizeObserver(() => {
      this.renderer.setSize(container.clientWidth, container.clientHeight, false);
      this.camera.aspect = container.clientWidth / Math.max(1, container.clientHeight);
      this.camera.updateProjectionMatrix();
      this.render();
    }).observe(container);
  }

  /** Draws a pose of the tree, and returns the sigma that the top of the colour scale stands for. */
  show(tree, pose, bySigma, selected) {
    const sigmas = tree.curves.flatMap(curve => (curve.covariances ?? []).map(sigmaOf)).sort((a, b) => a - b);
    const top = sigmas[Math.floor(0.95 * sigmas.length)] || 1;
    if (!this.renderer) return top;
    const size = this.frame(tree);
    const mesh = new THREE.InstancedMesh(this.geometry, this.material, tree.curves.reduce((sum, curve) => sum + curve.points.length - 1, 0));
    const rod = new THREE.Object3D();
    const colour = new THREE.Color();
    let count = 0;
    tree.curves.forEach((curve, c) => {
      const points = pose.curves[c].points.map(point => new THREE.Vector3(...point));
      const lit = selected === curve.id;
      for (let i = 1; i < points.length; i++, count++) {
        const step = points[i].clone().sub(points[i - 1]);
        const width = Math.max(curve.diameters?.[i] ?? 1, size * THINNEST) * (lit ? 1.8 : 1);
        rod.position.copy(points[i - 1]).addScaledVector(step, 0.5);
        rod.scale.set(width, step.length(), width);
        rod.quaternion.setFromUnitVectors(THREE.Object3D.DEFAULT_UP, step.normalize());
        rod.updateMatrix();
        mesh.setMatrixAt(count, rod.matrix);
        const hue = bySigma ? 0.61 - 0.5 * Math.min(1, sigmaOf(curve.covariances?.[i]) / top) : hueOf(curve.id);
        mesh.setColorAt(count, colour.setHSL(hue, 0.85, lit ? 1 : selected === null ? 0.6 : 0.3, THREE.SRGBColorSpace));
      }
    });
    this.plant.children.forEach(old => old.dispose());
    this.plant.clear().add(mesh);
    this.render();
    return top;
  }

  /** Stands the plant upright and, until the user takes over, keeps it in the picture. Returns its size. */
  frame(tree) {
    this.plant.quaternion.setFromUnitVectors(new THREE.Vector3(...tree.up), THREE.Object3D.DEFAULT_UP);
    const box = new THREE.Box3().setFromPoints(tree.curves.flatMap(curve => curve.points).map(point => new THREE.Vector3(...point).applyQuaternion(this.plant.quaternion)));
    if (box.isEmpty()) return 1;
    const size = Math.max(...box.getSize(new THREE.Vector3()).toArray());
    const centre = box.getCenter(new THREE.Vector3());
    this.floor.position.copy(centre).setY(box.min.y);
    this.floor.scale.setScalar(0.35 * size);
    if (!this.touched) {
      this.controls.target.copy(centre);
      this.camera.position.copy(centre).add(new THREE.Vector3(0, 0.45, 2.2).multiplyScalar(size));
      this.controls.update();
    }
    return size;
  }

  render() {
    this.renderer.render(this.world, this.camera);
  }
}
