// The tree in 3D.
import * as THREE from 'three';
import {OrbitControls} from 'orbit';
import {colourOf, make, onTap} from 'dom';

/** No stem is drawn thinner than this share of the plant's size. */
const THINNEST = 1 / 330;

/** A click within this share of the plant's size hits a stem. */
const REACH = 1 / 60;

const vector = point => new THREE.Vector3(...point);

const sigmaOf = c => (c ? Math.sqrt((c[0] + c[4] + c[8]) / 3) : 0);

/** A blade as a shaded surface. */
function sheet({id, midrib, left, right}, color) {
  const geometry = new THREE.BufferGeometry().setFromPoints(midrib.flatMap((point, i) => [left[i], point, right[i]]).map(vector));
  geometry.setIndex(midrib.slice(1).flatMap((_, i) => [0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4].map(corner => 3 * i + corner)));
  geometry.computeVertexNormals();
  return Object.assign(new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({color, side: THREE.DoubleSide})), {userData: {id}});
}

export class Scene {
  /** `pick` is called with the id of the part that is clicked, and for a curve with the number of its point. */
  constructor(container, pick) {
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
    this.world = new THREE.Scene().add(this.plant, this.floor, new THREE.AmbientLight(0xffffff, 2.1), this.camera);
    const lamp = new THREE.DirectionalLight(0xffffff, 1.5);
    lamp.position.set(-1, 2, 2);
    this.camera.add(lamp, lamp.target);
    onTap(this.renderer.domElement, event => pick(...this.partAt(event)));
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
    Object.assign(this, {pose, size: this.frame(tree)});
    const tint = (id, own) => (selected === id ? new THREE.Color(0xffffff) : own.multiplyScalar(selected === null ? 1 : 0.45));
    const stemColour = (curve, i) => tint(curve.id, bySigma ? new THREE.Color().setHSL(0.61 - 0.5 * Math.min(1, sigmaOf(curve.covariances?.[i]) / top), 0.85, 0.66, THREE.SRGBColorSpace) : new THREE.Color(colourOf(curve.id)));
    this.stems?.dispose();
    this.blades?.forEach(blade => [blade.geometry, blade.material].forEach(part => part.dispose()));
    this.stems = this.rods(tree, selected, stemColour);
    this.blades = pose.leaves.map(leaf => sheet(leaf, tint(leaf.id, new THREE.Color().setHSL(0.27 + 0.07 * (leaf.id * 0.618034 % 1), 0.55, 0.5, THREE.SRGBColorSpace))));
    this.plant.clear().add(this.stems, ...this.blades);
    this.render();
    return top;
  }

  /** The curves of the pose, with the diameters of the tree's. */
  rods(tree, selected, colour) {
    const mesh = new THREE.InstancedMesh(this.geometry, this.material, this.pose.curves.reduce((sum, curve) => sum + curve.points.length - 1, 0));
    const described = new Map(tree.curves.map(curve => [curve.id, curve]));
    const rod = new THREE.Object3D();
    let count = 0;
    for (const {id, points} of this.pose.curves) {
      const curve = described.get(id);
      for (let i = 1; i < points.length; i++, count++) {
        const step = vector(points[i]).sub(vector(points[i - 1]));
        const width = Math.max(curve.diameters?.[i] ?? 1, this.size * THINNEST) * (selected === id ? 1.8 : 1);
        rod.position.fromArray(points[i - 1]).addScaledVector(step, 0.5);
        rod.scale.set(width, step.length(), width);
        rod.quaternion.setFromUnitVectors(THREE.Object3D.DEFAULT_UP, step.normalize());
        rod.updateMatrix();
        mesh.setMatrixAt(count, rod.matrix);
        mesh.setColorAt(count, colour(curve, i));
      }
    }
    return mesh;
  }

  /** The leaf under a click, or else the curve and point nearest it; null for neither. */
  partAt({offsetX, offsetY, target}) {
    if (!this.pose) return [null];
    const caster = new THREE.Raycaster();
    caster.setFromCamera(new THREE.Vector2(2 * offsetX / target.clientWidth - 1, 1 - 2 * offsetY / target.clientHeight), this.camera);
    const [blade] = caster.intersectObjects(this.blades);
    const nearest = this.pose.curves.flatMap(({id, points}) => points.map((point, i) => ({id, i, miss: caster.ray.distanceToPoint(vector(point).applyQuaternion(this.plant.quaternion))})))
      .reduce((a, b) => (b.miss < a.miss ? b : a), {id: null, miss: this.size * (blade ? THINNEST : REACH)});
    return nearest.id === null && blade ? [blade.object.userData.id] : [nearest.id, nearest.i];
  }

  /** Stands the plant upright and, until the user takes over, keeps it in the picture. Returns its size. */
  frame(tree) {
    this.plant.quaternion.setFromUnitVectors(new THREE.Vector3(...tree.up), THREE.Object3D.DEFAULT_UP);
    const box = new THREE.Box3().setFromPoints([...tree.curves.flatMap(curve => curve.points), ...tree.leaves.flatMap(leaf => leaf.midrib)].map(point => vector(point).applyQuaternion(this.plant.quaternion)));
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
