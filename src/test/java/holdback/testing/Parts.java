package holdback.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** A workbook as the text of its parts, for adding what POI cannot write. */
public final class Parts {
    public static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private final Map<String, String> parts;
    private final Books book;

    public Parts(byte[] file) throws IOException {
        parts = Tools.parts(file);
        book = Books.of(file);
    }

    /** The name of the sheet's part. */
    public String of(String sheet) {
        return ((XSSFSheet) book.workbook().getSheet(sheet))
                .getPackagePart()
                .getPartName()
                .getName()
                .substring(1);
    }

    public String text(String part) {
        return requireNonNull(parts.get(part), part);
    }

    public Parts put(String part, String text) {
        parts.put(part, text);
        return this;
    }

    /** Puts XML at the end of the part's root element. */
    public Parts append(String part, String xml) {
        return put(
                part,
                new StringBuilder(text(part))
                        .insert(text(part).lastIndexOf("</"), xml)
                        .toString());
    }

    /** Adds a link, whose id is its kind. */
    public Parts link(String from, String kind, String target, boolean external) {
        String links = from.replaceFirst("([^/]*)$", "_rels/$1.rels");
        parts.putIfAbsent(
                links,
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'></Relationships>");
        return append(
                links,
                "<Relationship Id='" + kind + "' Type='" + OFFICE + "/" + kind + "' Target=\"" + target + "\""
                        + (external ? " TargetMode='External'/>" : "/>"));
    }

    /** Hangs a new part from a sheet, under the name xl/KIND.xml. */
    public Parts attach(String sheet, String kind, String xml) {
        return put("xl/" + kind + ".xml", xml).link(of(sheet), kind, "/xl/" + kind + ".xml", false);
    }

    public byte[] bytes() throws IOException {
        return Tools.zip(parts);
    }
}
