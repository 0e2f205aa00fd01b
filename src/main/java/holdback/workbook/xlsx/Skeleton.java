package holdback.workbook.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import holdback.workbook.file.XlsxFile;
import holdback.workbook.file.ZipParts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageNamespaces;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbookType;

/**
 * The planner's workbook as POI gets to see it: its list of sheets, its names and its styles, with an empty stand-in
 * for every other part. POI would otherwise rewrite each part, and hold each formatted row in memory.
 */
final class Skeleton {
    private static final String ROOT_LINKS = "_rels/.rels";
    private static final String NAMESPACE = " xmlns='" + XSSFRelation.NS_SPREADSHEETML + "'";

    private Skeleton() {}

    /** Also tells the zip which of the planner's parts give way to POI's. */
    static XSSFWorkbook open(XlsxFile original, ResultZip zip) throws IOException, InvalidFormatException {
        PackagePart main = original.mainPart();
        Set<String> real = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        real.addAll(List.of("[Content_Types].xml", ZipParts.name(main), ZipParts.linksName(main)));
        original.related(XSSFRelation.STYLES).forEach(part -> real.add(ZipParts.name(part)));
        zip.keepAll(original);
        real.forEach(zip::drop);
        real.add(ROOT_LINKS);

        Map<String, String> standIns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        // POI numbers its new parts past those that it sees. It leaves alone a link to a part that it does not see.
        original.parts().names().stream()
                .filter(name -> name.matches("(?i)(?!docProps/).*\\.xml|_xmlsignatures/[^/]*"))
                .forEach(name -> standIns.put(name, ""));
        XlsxFile.related(main, link -> true).forEach(part -> standIns.remove(ZipParts.name(part)));
        Map.of(
                        XSSFRelation.WORKSHEET, "<worksheet" + NAMESPACE + "><sheetData/></worksheet>",
                        XSSFRelation.SHARED_STRINGS, "<sst" + NAMESPACE + "/>",
                        XSSFRelation.CALC_CHAIN, "<calcChain" + NAMESPACE + "><c r='A1' i='1'/></calcChain>")
                .forEach((kind, xml) -> original.related(kind).forEach(part -> standIns.put(ZipParts.name(part), xml)));
        for (PackageRelationship link :
                main.getPackage().getRelationshipsByType(PackageRelationshipTypes.CORE_PROPERTIES)) {
            standIns.put(
                    link.getTargetURI().getPath().replaceFirst("^/", ""),
                    "<coreProperties xmlns='" + PackageNamespaces.CORE_PROPERTIES + "'/>");
        }

        ByteArrayOutputStream skeleton = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(skeleton)) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (String name : original.parts().names()) {
                if (real.contains(name) || standIns.containsKey(name)) {
                    out.putNextEntry(new ZipEntry(name));
                    try (InputStream in = real.contains(name)
                            ? original.parts().open(name)
                            : new ByteArrayInputStream(
                                    standIns.getOrDefault(name, "").getBytes(UTF_8))) {
                        in.transferTo(out);
                    }
                }
            }
        }
        OPCPackage opened = OPCPackage.open(new ByteArrayInputStream(skeleton.toByteArray()));
        if (opened.getPartsByRelationshipType(PackageRelationshipTypes.CORE_PROPERTIES)
                .isEmpty()) {
            opened.getRelationshipsByType(PackageRelationshipTypes.CORE_PROPERTIES)
                    .forEach(link -> opened.removeRelationship(link.getId()));
            zip.drop(ROOT_LINKS); // POI adds the properties that are missing.
        }
        if (original.isSigned()) {
            opened.getRelationshipsByType(PackageRelationshipTypes.DIGITAL_SIGNATURE_ORIGIN)
                    .forEach(link -> opened.removeRelationship(link.getId()));
            opened.getPartsByName(Pattern.compile("(?i)/_xmlsignatures/.*")).forEach(opened::removePart);
            original.parts().names().stream()
                    .filter(name -> name.matches("(?i)_xmlsignatures/.*"))
                    .forEach(zip::drop);
            zip.drop(ROOT_LINKS);
        }
        XSSFWorkbook workbook = new XSSFWorkbook(opened);
        while (workbook.getNumCellStyles() < original.stylesInUse()) {
            workbook.createCellStyle();
        }
        if (main.getContentType().contains("template")) {
            workbook.setWorkbookType(original.macroEnabled() ? XSSFWorkbookType.XLSM : XSSFWorkbookType.XLSX);
        }
        return workbook;
    }
}
