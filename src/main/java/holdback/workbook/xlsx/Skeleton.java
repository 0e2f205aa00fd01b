package holdback.workbook.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import holdback.workbook.file.XlsxFile;
import holdback.workbook.file.ZipParts;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.TargetMode;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlException;

/**
 * The workbook that POI writes new sheets into. It has the planner's styles and nothing else of theirs: POI would
 * rewrite each part that it saw, and hold each formatted row in memory.
 */
final class Skeleton {
    private static final String NO_SHEETS = "<workbook xmlns='" + XSSFRelation.NS_SPREADSHEETML
            + "'><bookViews><workbookView/></bookViews><sheets/></workbook>";

    private Skeleton() {}

    static XSSFWorkbook of(XlsxFile original) throws IOException, XmlException, InvalidFormatException {
        OPCPackage skeleton = OPCPackage.create(OutputStream.nullOutputStream());
        PackagePart main = add(skeleton, XSSFRelation.WORKBOOK, NO_SHEETS.getBytes(UTF_8));
        skeleton.addRelationship(main.getPartName(), TargetMode.INTERNAL, PackageRelationshipTypes.CORE_DOCUMENT);
        Optional<PackagePart> styles =
                original.related(XSSFRelation.STYLES).stream().findFirst();
        if (styles.isPresent()) {
            try (InputStream in = original.parts().open(ZipParts.name(styles.get()))) {
                byte[] xml = OddStyles.leftOut(in.readAllBytes());
                main.addRelationship(
                        add(skeleton, XSSFRelation.STYLES, xml).getPartName(),
                        TargetMode.INTERNAL,
                        XSSFRelation.STYLES.getRelation());
            }
        }
        XSSFWorkbook workbook = new XSSFWorkbook(skeleton);
        while (workbook.getNumCellStyles() < original.stylesInUse()) {
            workbook.createCellStyle();
        }
        return workbook;
    }

    private static PackagePart add(OPCPackage skeleton, XSSFRelation kind, byte[] xml)
            throws IOException, InvalidFormatException {
        PackagePart part = skeleton.createPart(
                PackagingURIHelper.createPartName(kind.getDefaultFileName()), kind.getContentType());
        try (OutputStream out = part.getOutputStream()) {
            out.write(xml);
        }
        return part;
    }
}
