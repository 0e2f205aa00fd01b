package holdback.workbook.xlsx;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.poi.ooxml.POIXMLTypeLoader;
import org.apache.xmlbeans.SimpleValue;
import org.apache.xmlbeans.XmlCursor;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlObject;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTStylesheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.StyleSheetDocument;

/** Scripts write colours that are not hexadecimal and numbers that are none. POI throws on them, so they are left out. */
final class OddStyles {
    private OddStyles() {}

    /** Only the lists that POI looks into are checked. */
    static byte[] leftOut(byte[] part) throws IOException, XmlException {
        StyleSheetDocument document =
                StyleSheetDocument.Factory.parse(new ByteArrayInputStream(part), POIXMLTypeLoader.DEFAULT_XML_OPTIONS);
        CTStylesheet styles = document.getStyleSheet();
        List<XmlObject> odd = Stream.<@Nullable XmlObject>of(
                        styles.getNumFmts(), styles.getFills(), styles.getBorders(), styles.getColors())
                .filter(Objects::nonNull)
                .flatMap(OddStyles::attributesIn)
                .filter(OddStyles::isUnreadable)
                .toList();
        if (odd.isEmpty()) {
            return part;
        }
        for (XmlObject attribute : odd) {
            try (XmlCursor cursor = attribute.newCursor()) {
                cursor.removeXml();
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        document.save(bytes, POIXMLTypeLoader.DEFAULT_XML_OPTIONS);
        return bytes.toByteArray();
    }

    private static Stream<XmlObject> attributesIn(XmlObject element) {
        List<XmlObject> found = new ArrayList<>();
        try (XmlCursor attribute = element.newCursor();
                XmlCursor child = element.newCursor()) {
            for (boolean more = attribute.toFirstAttribute(); more; more = attribute.toNextAttribute()) {
                found.add(attribute.getObject());
            }
            for (boolean more = child.toFirstChild(); more; more = child.toNextSibling()) {
                attributesIn(child.getObject()).forEach(found::add);
            }
        }
        return found.stream();
    }

    private static boolean isUnreadable(XmlObject attribute) {
        try {
            return ((SimpleValue) attribute).getObjectValue() == null;
        } catch (IllegalArgumentException notOfItsType) {
            return true;
        }
    }
}
