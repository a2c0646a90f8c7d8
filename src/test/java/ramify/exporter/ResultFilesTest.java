package ramify.exporter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.format.ScenarioJson;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.io.Xml;
import ramify.result.Estimate;
import ramify.testing.Fixtures;
import ramify.testing.Schemas;
import ramify.testing.Tools;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

class ResultFilesTest {
  private static final TreeJson SAPLING =
      new TreeJson("=1+1, \"x\" <b>", Estimate.still(Fixtures.sapling()));

  @TempDir private Path folder;

  private Path export(String extension, TreeJson result) {
    Disk.write(folder.resolve("a." + extension), Export.as(extension, result));
    return folder.resolve("a." + extension);
  }

  @Test
  void aResultFollowsItsSchemaAndReadsBack() {
    Path file = folder.resolve("tree.json");
    new TreeJson("plant", Fixtures.estimate()).write(file);
    Schemas.assertValid("tree", file);
    Estimate read = TreeJson.read(folder).estimate();
    Fixtures.assertSameTree(Fixtures.estimate().views().get(3).tree(), read.views().get(3).tree());
    assertEquals(Fixtures.estimate().advice(), read.advice());
    assertFalse(
        Schemas.violations("tree", ((ObjectNode) Json.read(file).node()).put("curves", 1))
            .isEmpty());
  }

  @Test
  void whatShipsFollowsItsSchema() {
    Schemas.assertValid("capture", Fixtures.folder().resolve("capture.json"));
    Schemas.assertValid("tree", Fixtures.folder().resolve("truth.json"));
    Schemas.assertValid("model", Path.of("src/main/resources/ramify/default-model.json"));
    Disk.list(Path.of("simulators"))
        .forEach(
            file ->
                assertTrue(
                    ScenarioJson.read(file.toString(), warning -> assertEquals("", warning)).views()
                        > 1));
  }

  @Test
  void swcKeepsPartsAndBranchPoints() {
    CurveTree read = TreeJson.read(export("swc", SAPLING)).estimate().tree();
    assertEquals(
        List.of("200@-1", "40@40", "60@120", "80@50"),
        read.curves().stream()
            .map(curve -> Math.round(curve.line().length()) + "@" + curve.parentPoint())
            .sorted()
            .toList());
  }

  @Test
  void tubesAreClosedAndFaceOutwards() {
    Mesh mesh = Mesh.of(Fixtures.sapling());
    double volume =
        mesh.triangles().stream()
            .mapToDouble(
                t ->
                    new Mat3(
                                mesh.vertices().get(t[0]),
                                mesh.vertices().get(t[1]),
                                mesh.vertices().get(t[2]))
                            .determinant()
                        / 6)
            .sum();
    assertEquals(380 * Math.sqrt(0.5), volume, 1e-6);
  }

  @Test
  void rsmlNestsCurvesAndKeepsNamesAsText() {
    org.w3c.dom.Document document = Xml.parse(export("rsml", SAPLING));
    assertEquals(
        SAPLING.capture(), document.getElementsByTagName("file-key").item(0).getTextContent());
    assertEquals(
        "2",
        document
            .getElementsByTagName("root")
            .item(2)
            .getParentNode()
            .getAttributes()
            .getNamedItem("id")
            .getNodeValue());
    assertEquals(384, document.getElementsByTagName("point").getLength());
    assertEquals(
        "diameter float mm",
        document
            .getElementsByTagName("property-definition")
            .item(0)
            .getTextContent()
            .strip()
            .replace('\n', ' '));
  }

  @Test
  void anObjCanStandOnItsYAxis() {
    Function<Export.Up, List<String>> tip =
        up ->
            Disk.text(Export.as("obj", SAPLING, up))
                .lines()
                .filter(line -> line.startsWith("v "))
                .skip(1600)
                .limit(1)
                .flatMap(line -> Stream.of(line.split(" ")))
                .toList();
    assertEquals(200, Double.parseDouble(tip.apply(Export.Up.KEPT).get(3)), 1e-3);
    assertEquals(200, Double.parseDouble(tip.apply(Export.Up.Y).get(2)), 1e-3);
    assertThrows(BadInput.class, () -> Export.as("swc", SAPLING, Export.Up.Y));
  }

  @Test
  void mtgBranchesInTheNextColumn() {
    Fixtures.assertContains(
        Disk.text(export("mtg", SAPLING)),
        "^<N50\t\t\t0.0000\t0.0000\t50.0000\t1.000\n\t+A2\t",
        "\n\t\t+A4\t");
  }

  @Test
  void aNameThatLooksLikeAFormulaStaysText() {
    Fixtures.assertContains(Disk.text(export("csv", SAPLING)), "\n\"'=1+1, \"\"x\"\" <b>\",1,,0,");
  }

  @Test
  void glbAnimatesEveryPose() {
    byte[] glb = Export.as("glb", new TreeJson("plant", Fixtures.estimate()));
    ByteBuffer header = ByteBuffer.wrap(glb).order(ByteOrder.LITTLE_ENDIAN);
    JsonNode json = Json.parse(Arrays.copyOfRange(glb, 20, 20 + header.getInt(12)), "glb").node();
    assertEquals(glb.length, header.getInt(8));
    assertEquals(8, json.at("/meshes/0/primitives/0/targets").size());
    assertEquals(0.3, json.at("/accessors/0/max/1").asDouble(), 0.06);
  }

  /** The sapling with a flat blade of 40 by 20 mm at the tip of its upper branch. */
  private static TreeJson leafy() {
    List<Vec3> midrib =
        IntStream.rangeClosed(0, 4).mapToObj(i -> new Vec3(0, 60 + 10 * i, 120)).toList();
    Leaf leaf =
        new Leaf(
            9,
            3,
            60,
            midrib,
            midrib.stream().map(point -> point.plus(10, Vec3.X)).toList(),
            midrib.stream().map(point -> point.plus(-10, Vec3.X)).toList());
    return new TreeJson(
        "plant", Estimate.still(new CurveTree(Fixtures.sapling().curves(), List.of(leaf))));
  }

  @Test
  void aLeafHasItsMeasures() {
    Fixtures.assertContains(
        Disk.text(Table.LEAVES.of(leafy())),
        "id,parent,rank,length_mm,width_mm,area_mm2,insertion_height_mm,insertion_angle_deg,azimuth_deg,length_mm_sd",
        "\n9,3,1,40.000,20.000,800.000,120.000,0.000,90.000,");
    Fixtures.assertContains(
        Disk.text(Table.PLANT.of(leafy())),
        "capture,grade,height_mm,width_mm,hull_volume_mm3,stem_length_mm,branches,leaves,leaf_area_mm2,height_mm_sd",
        ",380.000,3,1,800.000,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ply", "obj", "glb"})
  void assimpFindsEveryTriangle(String extension) throws Exception {
    int triangles = Mesh.of(leafy().estimate().tree()).triangles().size();
    assertTrue(triangles > Mesh.of(Fixtures.sapling()).triangles().size());
    Fixtures.assertContains(
        Tools.run("assimp", "info", export(extension, leafy()), "-r").replaceAll(" +", " "),
        "Faces: " + triangles);
  }
}
