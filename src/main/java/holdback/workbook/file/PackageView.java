package holdback.workbook.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import holdback.workbook.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;

/**
 * A zip as POI's package is given it to read. POI refuses a whole package for a stray file, a space or an accent in a
 * name, or an odd date in the properties. No plan depends on those, so they are put right on the way in.
 */
final class PackageView extends ZipFileZipEntrySource {
    private static final Pattern NAME = Pattern.compile("\\s(Target|PartName)=(\"[^\"]*\"|'[^']*')");

    /** Without these links no sheet can be read. Any others are passed over if they are damaged. */
    private static final String NEEDED_LINKS = "(?i)(xl/(worksheets/)?)?_rels/.*";

    private final ZipParts parts;

    PackageView(ZipFile zip, ZipParts parts) {
        super(zip);
        this.parts = parts;
    }

    @Override
    public Enumeration<ZipArchiveEntry> getEntries() {
        List<ZipArchiveEntry> shown = new ArrayList<>();
        for (String name : parts.names()) {
            ZipArchiveEntry entry = new ZipArchiveEntry(ZipParts.escaped(name));
            entry.setSize(parts.size(name));
            boolean folder = entry.getSize() == 0 && !name.contains(".");
            if (name.endsWith(".rels") ? name.matches(NEEDED_LINKS) || isXml(name) : !folder) {
                shown.add(entry);
            }
        }
        return Collections.enumeration(shown);
    }

    @Override
    public InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
        boolean contentTypes = entry.getName().equalsIgnoreCase("[Content_Types].xml");
        if (!contentTypes && !entry.getName().endsWith(".rels")) {
            return parts.open(entry.getName());
        }
        try (InputStream in = parts.open(entry.getName())) {
            String xml = NAME.matcher(new String(in.readAllBytes(), ISO_8859_1))
                    .replaceAll(name ->
                            Matcher.quoteReplacement(" " + name.group(1) + "=" + ZipParts.escapedBytes(name.group(2))));
            return new ByteArrayInputStream((contentTypes ? withEveryType(xml) : xml).getBytes(ISO_8859_1));
        }
    }

    /** Each extension gets a type, which the file's own then overrules. The properties become a part like any other. */
    private String withEveryType(String contentTypes) {
        String defaults = parts.names().stream()
                .map(name -> ZipParts.escaped(name).replaceFirst("^[^.]*$|.*\\.", ""))
                .distinct()
                .map(extension -> "<$1Default Extension='"
                        + Matcher.quoteReplacement(extension
                                .replace("&", "&amp;")
                                .replace("<", "&lt;")
                                .replace("'", "&apos;"))
                        + "' ContentType='application/xml'/>")
                .collect(Collectors.joining());
        return contentTypes
                .replace("core-properties+xml", "xml")
                .replaceFirst("<(\\w+:|)Types\\s[^>]*>", "$0" + defaults);
    }

    private boolean isXml(String name) {
        try {
            parts.checkXml(name);
            return true;
        } catch (Refusal malformed) {
            return false;
        }
    }
}
