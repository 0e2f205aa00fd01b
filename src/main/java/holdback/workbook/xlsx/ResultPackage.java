package holdback.workbook.xlsx;

import holdback.workbook.file.WorkbookFile;
import holdback.workbook.file.XlsxFile;
import holdback.workbook.file.ZipParts;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.ContentTypes;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.TargetMode;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Decides which parts a result has: the planner's, but for those that are unlinked, and POI's under free names. */
final class ResultPackage {
    private static final String ROOT_LINKS = "_rels/.rels";

    private final XlsxFile file;
    private final PackagePart main;
    private final ResultZip zip;
    private final Manifest contentTypes;
    private final Manifest workbookLinks;

    private final Set<PackageRelationship> cut = new HashSet<>();
    private final Set<String> linkIds = new HashSet<>();

    /** Starts with all of the planner's parts but any signature, which could not vouch for a changed file. */
    ResultPackage(XlsxFile file, ResultZip zip) throws IOException {
        this.file = file;
        this.zip = zip;
        main = file.mainPart();
        contentTypes = new Manifest(file.parts(), "[Content_Types].xml");
        workbookLinks = new Manifest(file.parts(), ZipParts.linksName(main));

        linksOf(main).forEach(link -> linkIds.add(link.getId()));
        zip.copyAll(file.parts());
        for (String sheet : file.sheetNames()) {
            if (file.sheetPart(sheet).isPresent()) {
                zip.deselect(ZipParts.name(file.sheetPart(sheet).get()));
            }
        }
        if (file.isSigned()) {
            Manifest rootLinks = new Manifest(file.parts(), ROOT_LINKS);
            rootLinks.remove("Type", PackageRelationshipTypes.DIGITAL_SIGNATURE_ORIGIN::equals);
            rootLinks.writeTo(zip);

            main.getPackage()
                    .getRelationshipsByType(PackageRelationshipTypes.DIGITAL_SIGNATURE_ORIGIN)
                    .forEach(cut::add);
        }
    }

    /** Cuts some of the workbook's links. Whatever nothing else leads to is then left out. */
    void unlink(Predicate<PackageRelationship> unwanted) {
        for (PackageRelationship link : linksOf(main)) {
            if (unwanted.test(link)) {
                cut.add(link);
                workbookLinks.remove("Id", link.getId()::equals);
            }
        }
    }

    /** Takes in what POI has written. Returns the id of the link to each of its sheets, in their order. */
    List<String> finish(XSSFWorkbook workbook, ZipParts written) throws IOException, InvalidFormatException {
        Set<String> taken = dropUnlinked();
        List<PackagePart> added = workbook.getPackage().getParts().stream()
                .filter(part -> !part.isRelationshipPart() && PartNumbering.isNumbered(ZipParts.name(part)))
                .toList();
        PartNumbering numbering = PartNumbering.avoiding(
                taken,
                added.stream()
                        .flatMap(part -> Stream.of(ZipParts.name(part), ZipParts.linksName(part)))
                        .toList());
        for (PackagePart part : added) {
            take(written, ZipParts.name(part), numbering.apply(ZipParts.name(part)), part.getContentType());
            if (part.hasRelationships()) {
                String links = numbering.apply(ZipParts.linksName(part));
                take(written, ZipParts.linksName(part), links, ContentTypes.RELATIONSHIPS_PART);
                zip.edit(links, numbering::apply);
            }
        }
        takeStyles(written, ZipParts.name(workbook.getStylesSource().getPackagePart()));
        List<String> sheetLinks = new ArrayList<>();
        for (int k = 0; k < workbook.getNumberOfSheets(); k++) {
            sheetLinks.add(link(
                    XSSFRelation.WORKSHEET,
                    numbering.apply(ZipParts.name(workbook.getSheetAt(k).getPackagePart()))));
        }
        // The result of a template is a workbook.
        contentTypes.setContentType(
                ZipParts.name(main),
                (file.macroEnabled() ? XSSFRelation.MACROS_WORKBOOK : XSSFRelation.WORKBOOK).getContentType());
        contentTypes.remove("PartName", name -> !zip.names().contains(name.replaceFirst("^/", "")));
        contentTypes.writeTo(zip);
        workbookLinks.writeTo(zip);
        return sheetLinks;
    }

    /** Returns the names that are still taken. A link to a missing part takes one too, or it would lead to ours. */
    private Set<String> dropUnlinked() {
        Set<String> linked = reached(link -> !cut.contains(link));
        reached(link -> true).stream().filter(name -> !linked.contains(name)).forEach(zip::drop);
        linked.addAll(zip.names());
        return linked;
    }

    /** The parts that the root of the package leads to by some of the links, and their lists of links. */
    private Set<String> reached(Predicate<PackageRelationship> followed) {
        Set<String> reached = new TreeSet<>(ZipParts.NAME_ORDER);
        Deque<PackageRelationship> waiting = new ArrayDeque<>();
        main.getPackage().getRelationships().forEach(waiting::add);
        while (!waiting.isEmpty()) {
            PackageRelationship link = waiting.remove();
            if (link.getTargetMode() == TargetMode.INTERNAL
                    && followed.test(link)
                    && reached.add(Objects.toString(link.getTargetURI().getRawPath(), "")
                            .replaceFirst("^/", ""))) {
                XlsxFile.target(link).filter(part -> !part.isRelationshipPart()).ifPresent(part -> {
                    reached.add(ZipParts.linksName(part));
                    linksOf(part).forEach(waiting::add);
                });
            }
        }
        return reached;
    }

    /** POI's styles are the planner's with ours added, so they take their place. */
    private void takeStyles(ZipParts written, String styles) {
        Optional<String> theirs =
                file.related(XSSFRelation.STYLES).stream().map(ZipParts::name).findFirst();
        take(written, styles, theirs.orElse(styles), XSSFRelation.STYLES.getContentType());
        if (theirs.isEmpty()) {
            workbookLinks.remove("Type", XSSFRelation.STYLES.getRelation()::equals);
            link(XSSFRelation.STYLES, styles);
        }
    }

    private void take(ZipParts written, String nameInPoi, String name, String contentType) {
        zip.copy(name, written, nameInPoi);
        contentTypes.setContentType(name, contentType);
    }

    /** Links the workbook to a part, and returns the link's id. */
    private String link(XSSFRelation kind, String name) {
        String id = Stream.iterate(1, k -> k + 1)
                .map(k -> "rId" + k)
                .filter(linkIds::add)
                .findFirst()
                .orElseThrow();
        URI target = PackagingURIHelper.relativizeURI(main.getPartName().getURI(), URI.create("/" + name), true);
        workbookLinks.addLink(id, kind.getRelation(), target.toString());
        return id;
    }

    static Iterable<PackageRelationship> linksOf(PackagePart part) {
        return WorkbookFile.guarded(part::getRelationships);
    }
}
