package ramify.exporter;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import ramify.format.TreeJson;
import ramify.io.Decimals;
import ramify.io.Disk;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/** The Root System Markup Language, whose nested polylines suit shoots as well. */
final class Rsml {
  private final XMLStreamWriter xml;
  private final CurveTree tree;

  private Rsml(XMLStreamWriter xml, CurveTree tree) {
    this.xml = xml;
    this.tree = tree;
  }

  static byte[] write(TreeJson result) {
    return Disk.bytes(
        out -> {
          try {
            new Rsml(
                    XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8"),
                    result.estimate().tree())
                .document(
                    Csv.unit(result.estimate()), result.capture().replaceAll("\\p{Cntrl}", " "));
          } catch (XMLStreamException e) {
            throw new IOException(e);
          }
        });
  }

  private void document(String unit, String name) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open("rsml");
    open("metadata");
    for (List<String> field :
        List.of(
            List.of("version", "1"),
            List.of("unit", unit),
            List.of("resolution", "1"),
            List.of(
                "last-modified",
                LocalDateTime.now(ZoneOffset.UTC)
                    .withNano(0)
                    .format(DateTimeFormatter.ISO_DATE_TIME)),
            List.of("software", "Ramify"),
            List.of("user", ""),
            List.of("file-key", name))) {
      leaf(field.get(0), field.get(1));
    }
    // Without this, archiDART takes diameters to be in whatever unit its user asks for.
    open("property-definitions");
    open("property-definition");
    leaf("label", "diameter");
    leaf("type", "float");
    leaf("unit", unit);
    xml.writeEndElement();
    xml.writeEndElement();
    xml.writeEndElement();
    open("scene");
    open("plant", "id", "1", "label", name);
    for (Curve root : tree.children(Curve.NONE)) {
      curve(root);
    }
    xml.writeEndDocument();
    xml.close();
  }

  private void curve(Curve curve) throws XMLStreamException {
    open("root", "id", Integer.toString(curve.id()), "label", curve.isRoot() ? "stem" : "branch");
    if (!curve.isRoot()) {
      open("properties");
      leaf("parent-node", "", "value", Integer.toString(curve.parentPoint()));
      xml.writeEndElement();
    }
    open("geometry");
    open("polyline");
    for (Vec3 point : curve.points()) {
      leaf(
          "point",
          "",
          "x",
          Decimals.of(point.x(), Decimals.OF_MM),
          "y",
          Decimals.of(point.y(), Decimals.OF_MM),
          "z",
          Decimals.of(point.z(), Decimals.OF_MM));
    }
    xml.writeEndElement();
    xml.writeEndElement();
    open("functions");
    open("function", "name", "diameter", "domain", "polyline");
    for (int i = 0; i < curve.points().size(); i++) {
      leaf(
          "sample",
          Decimals.of(curve.diameterAt(i), 3),
          "value",
          Decimals.of(curve.diameterAt(i), 3));
    }
    xml.writeEndElement();
    xml.writeEndElement();
    for (Curve child : tree.children(curve.id())) {
      curve(child);
    }
    xml.writeEndElement();
  }

  private void open(String name, String... attributes) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i], attributes[i + 1]);
    }
  }

  private void leaf(String name, String text, String... attributes) throws XMLStreamException {
    open(name, attributes);
    xml.writeCharacters(text);
    xml.writeEndElement();
  }
}
