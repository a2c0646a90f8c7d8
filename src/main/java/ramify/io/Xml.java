package ramify.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML without fetching anything that it refers to. */
public final class Xml {
  private Xml() {}

  public static Document parse(Path file) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(Disk.text(file).strip())));
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new BadInput(file + " is not valid XML: " + e.getMessage(), e);
    }
  }

  public static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  /** Elements as objects, a word as text, and several words as a list. */
  public static JsonNode toTree(Element element) {
    ObjectNode object = Json.object();
    children(element).forEach(child -> object.set(child.getTagName(), toTree(child)));
    String[] words = element.getTextContent().strip().split("\\s+", -1);
    return object.isEmpty() ? Json.tree(words.length == 1 ? words[0] : words) : object;
  }
}
