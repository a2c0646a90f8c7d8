// The tree in 3D.
import * as THREE from 'three';
import {OrbitControls} from 'orbit';
import {byId, colourOf, make, onTap, savePicture, themed} from 'dom';
import {mark} from 'marks';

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
  /** `pick` is called with the id of the part that is clicked, and with the number of its nearest point. */
  constructor(container, pick) {
    try {
      this.renderer = new THREE.WebGLRenderer({antialias: true, alpha: true, preserveDrawingBuffer: true});
    } catch {
      container.append(make('p', {}, 'The 3D view needs WebGL, which this browser has turned off.'));
      return;
    }
    this.renderer.setPixelRatio(devicePixelRatio);
    this.marks = make('canvas', {id: 'marks'});
    container.append(this.renderer.domElement, this.marks);
    this.camera = new THREE.PerspectiveCamera(30, 1, 1, 1e5);
    this.camera.position.set(0, 200, 1000);
    this.controls = new OrbitControls(this.camera, this.renderer.domElement);
    this.controls.addEventListener('change', () => this.render());
    this.controls.addEventListener('start', () => { this.touched = true; });
    this.controls.addEventListener('change', () => this.touched && this.following && this.letGo());
    this.plant = new THREE.Group();
    this.floor = new THREE.PolarGridHelper(1, 12, 4, 64, 0xffffff, 0xffffff);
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
      this.aim();
      this.render();
    }).observe(container);
  }

  /** Draws a pose of the tree, and returns the sigma that the top of the colour scale stands for. */
  show(tree, pose, {bySigma, selected, unit, labelled, following}) {
    const sigmas = tree.curves.flatMap(curve => (curve.covariances ?? []).map(sigmaOf)).sort((a, b) => a - b);
    const top = sigmas[Math.floor(0.95 * sigmas.length)] || 1;
    if (!this.renderer) return top;
    if (following || this.following) this.touched = false;
    Object.assign(this, {tree, pose, selected, unit, labelled, following: following && Boolean(pose.camera)});
    this.size = this.frame(tree);
    this.aim();
    this.floor.material.color.set(themed('--line'));
    const tint = (id, own) => (selected === id ? new THREE.Color(themed('--lit')) : own.lerp(new THREE.Color(themed('--stage')), selected === null ? 0 : 0.55));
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
    const nearest = (lines, reach) => lines.flatMap(({id, points}) => points.map((point, i) => ({id, i, miss: caster.ray.distanceToPoint(this.placed(point))})))
      .reduce((a, b) => (b.miss < a.miss ? b : a), {id: null, miss: reach});
    const curve = nearest(this.pose.curves, this.size * (blade ? THINNEST : REACH));
    const {id, i} = curve.id === null && blade ? nearest(this.pose.leaves.filter(leaf => leaf.id === blade.object.userData.id).map(leaf => ({id: leaf.id, points: leaf.midrib})), Infinity) : curve;
    return [id, i];
  }

  /** A point of the tree, in the scene. */
  placed(point) {
    return vector(point).applyQuaternion(this.plant.quaternion);
  }

  /** Takes the photograph's place and lens if it follows that, and else a lens of its own. */
  aim() {
    const {camera} = this;
    Object.assign(camera, {fov: 30, near: 1, far: 1e5}).clearViewOffset();
    if (!this.following) return;
    const {R, t, K, width, height} = this.pose.camera;
    const [right, down, ahead] = R.map(row => this.placed(row));
    camera.position.copy(right).multiplyScalar(-t[0]).addScaledVector(down, -t[1]).addScaledVector(ahead, -t[2]);
    const depth = this.controls.target.clone().sub(camera.position).dot(ahead);
    this.controls.target.copy(camera.position).addScaledVector(ahead, depth);
    camera.quaternion.setFromRotationMatrix(new THREE.Matrix4().makeBasis(right, down.negate(), ahead.negate()));
    const [tall, {aspect}] = [Math.max(height, width / camera.aspect), camera];
    Object.assign(camera, {fov: 2 * Math.atan(tall / 2 / K[1][1]) * 180 / Math.PI, near: Math.max(1, depth - 3 * this.size), far: depth + 1e5});
    camera.setViewOffset(tall * aspect, tall, width / 2 - K[0][2], height / 2 - K[1][2], tall * aspect, tall);
  }

  /** A drag takes the view back from the photograph. */
  letGo() {
    this.following = byId('follow').checked = false;
    this.camera.near = 1;
    this.camera.updateProjectionMatrix();
  }

  save(name) {
    if (this.renderer) savePicture(name, this.renderer.domElement, this.marks);
  }

  /** Stands the plant upright and, until the user takes over, keeps it in the picture. Returns its size. */
  frame(tree) {
    this.plant.quaternion.setFromUnitVectors(new THREE.Vector3(...tree.up), THREE.Object3D.DEFAULT_UP);
    const box = new THREE.Box3().setFromPoints([...tree.curves.flatMap(curve => curve.points), ...tree.leaves.flatMap(leaf => leaf.midrib)].map(point => this.placed(point)));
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
    if (this.pose) mark(this);
  }
}
