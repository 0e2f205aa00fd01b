package holdback.workbook.xlsx;

import holdback.workbook.file.WorkbookFile;
import holdback.workbook.file.ZipParts;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.poi.ooxml.util.DocumentHelper;
import org.apache.poi.openxml4j.opc.StreamHelper;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** One of a package's lists: its content types, or a part's links. Entries that are not touched stay as they were. */
final class Manifest {
    private final String name;
    private final Document xml;

    Manifest(ZipParts parts, String name) {
        this.name = name;
        xml = WorkbookFile.guarded(() -> DocumentHelper.readDocument(parts.open(name)));
    }

    /** Removes each entry that has this attribute with such a value. */
    void remove(String attribute, Predicate<String> unwanted) {
        NodeList entries = xml.getDocumentElement().getChildNodes();
        for (int k = entries.getLength() - 1; k >= 0; k--) {
            if (entries.item(k) instanceof Element entry
                    && entry.hasAttribute(attribute)
                    && unwanted.test(entry.getAttribute(attribute))) {
                xml.getDocumentElement().removeChild(entry);
            }
        }
    }

    void setContentType(String part, String type) {
        remove("PartName", other -> ZipParts.NAME_ORDER.compare(other, "/" + part) == 0);
        add("Override", Map.of("PartName", "/" + part, "ContentType", type));
    }

    void addLink(String id, String type, String target) {
        add("Relationship", Map.of("Id", id, "Type", type, "Target", target));
    }

    void writeTo(ResultZip zip) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        StreamHelper.saveXmlInStream(xml, bytes);
        zip.put(name, bytes.toByteArray());
    }

    private void add(String kind, Map<String, String> attributes) {
        Element entry = xml.createElementNS(xml.getDocumentElement().getNamespaceURI(), kind);
        attributes.forEach(entry::setAttribute);
        xml.getDocumentElement().appendChild(entry);
    }
}
