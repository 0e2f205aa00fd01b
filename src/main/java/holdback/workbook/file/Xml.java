package holdback.workbook.file;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSOutput;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads and edits the XML parts of a workbook. Document types, and so external entities, are refused. */
public final class Xml {
    public static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    public static final String RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Xml() {}

    static XMLStreamReader stream(InputStream in) throws XMLStreamException {
        return streaming().createXMLStreamReader(in);
    }

    public static XMLEventReader events(InputStream in) throws XMLStreamException {
        return streaming().createXMLEventReader(in);
    }

    private static XMLInputFactory streaming() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Newer JDKs count every "&amp;" against these, which a large sheet would exceed.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        return factory;
    }

    public static Document parse(byte[] xml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            var builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(xml));
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw UnsupportedFiles.damaged();
        }
    }

    public static byte[] bytes(Document document) {
        DOMImplementationLS implementation = (DOMImplementationLS) document.getImplementation();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        LSOutput output = implementation.createLSOutput();
        output.setEncoding("UTF-8");
        output.setByteStream(bytes);
        implementation.createLSSerializer().write(document, output);
        return bytes.toByteArray();
    }

    public static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element) {
                children.add(element);
            }
        }
        return children;
    }

    public static Optional<Element> child(Element parent, String name) {
        return children(parent).stream()
                .filter(child -> name.equals(child.getLocalName()))
                .findFirst();
    }

    /** The children of the child of this name; none if there is no such child. */
    public static List<Element> items(Element parent, String name) {
        return child(parent, name).map(Xml::children).orElse(List.of());
    }

    /** A new element in the parent's namespace, not yet placed, with attributes as name and value in turn. */
    public static Element create(Element parent, String name, String... attributes) {
        String prefix = parent.getPrefix() == null ? "" : parent.getPrefix() + ":";
        Element element = parent.getOwnerDocument().createElementNS(parent.getNamespaceURI(), prefix + name);
        for (int k = 0; k < attributes.length; k += 2) {
            element.setAttribute(attributes[k], attributes[k + 1]);
        }
        return element;
    }

    public static Element append(Element parent, String name, String... attributes) {
        return (Element) parent.appendChild(create(parent, name, attributes));
    }

    /** The child of this name, made if need be. The schema puts it after the children named {@code after}. */
    public static Element ensure(Element parent, String name, String... after) {
        return child(parent, name).orElseGet(() -> {
            Node place = parent.getFirstChild();
            for (Element child : children(parent)) {
                place = Arrays.asList(after).contains(child.getLocalName()) ? child.getNextSibling() : place;
            }
            return (Element) parent.insertBefore(create(parent, name), place);
        });
    }

    public static void remove(Element element) {
        element.getParentNode().removeChild(element);
    }

    static boolean isTrue(@Nullable String flag) {
        return "1".equals(flag) || "true".equals(flag);
    }
}
