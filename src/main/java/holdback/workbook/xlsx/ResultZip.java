package holdback.workbook.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import holdback.workbook.file.XlsxFile;
import holdback.workbook.file.ZipParts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.poi.util.XMLHelper;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;

/** Puts the result's zip together: POI's parts, and in place of its stand-ins the planner's own, still packed. */
final class ResultZip {
    /** Entries carry this time and not the present one, so that equal input gives equal bytes. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** A sheet's view is near the start of its part. */
    private static final int HEAD_BYTES = 1 << 14;

    private static final Pattern SELECTED = Pattern.compile("\\stabSelected=[\"'](?:1|true)[\"']");

    private final Map<String, ZipParts> kept = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, List<XMLFilter>> filters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> selected = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    /** Starts with all of the planner's parts. A tab that stayed selected would be grouped with ours, and typing on one would overwrite both. */
    void keepAll(XlsxFile original) throws IOException {
        ZipParts parts = original.parts();
        parts.names().forEach(name -> kept.put(name, parts));
        for (String name : original.sheetNames().stream()
                .flatMap(sheet -> original.sheetPart(sheet).stream())
                .map(ZipParts::name)
                .toList()) {
            try (InputStream in = parts.open(name)) {
                if (SELECTED.matcher(new String(in.readNBytes(HEAD_BYTES), ISO_8859_1))
                        .find()) {
                    selected.add(name);
                    in.transferTo(OutputStream.nullOutputStream()); // Damage is to be found before a plan is promised.
                }
            }
        }
    }

    /** The result has POI's part of this name, or none. */
    void drop(String name) {
        kept.remove(name);
    }

    /** The planner's part of this name passes through a filter, after any given before. */
    void filter(String name, XMLFilter filter) {
        filters.computeIfAbsent(name, key -> new ArrayList<>()).add(filter);
    }

    byte[] bytes(ZipParts fromPoi) throws IOException {
        Map<String, ZipParts> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        fromPoi.names().forEach(name -> all.put(name, fromPoi));
        all.keySet().removeIf(kept::containsKey);
        all.putAll(kept);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = open(bytes)) {
            for (Map.Entry<String, ZipParts> part : all.entrySet()) {
                add(part.getKey(), part.getValue(), zip);
            }
        } catch (SAXException | ParserConfigurationException | TransformerException failure) {
            throw new IOException(failure);
        }
        return bytes.toByteArray();
    }

    static ZipArchiveOutputStream open(OutputStream out) {
        ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out);
        zip.setUseZip64(Zip64Mode.Never);
        zip.setLevel(Deflater.BEST_SPEED);
        return zip;
    }

    private void add(String name, ZipParts from, ZipArchiveOutputStream zip)
            throws IOException, SAXException, ParserConfigurationException, TransformerException {
        ZipArchiveEntry entry = new ZipArchiveEntry(name);
        entry.setTime(TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
        if (!kept.containsKey(name) || !(filters.containsKey(name) || selected.contains(name))) {
            ZipArchiveEntry stored = from.entry(name);
            entry.setMethod(stored.getMethod());
            entry.setCrc(stored.getCrc());
            entry.setSize(stored.getSize());
            entry.setCompressedSize(stored.getCompressedSize());
            zip.addRawArchiveEntry(entry, from.packed(name));
            return;
        }
        zip.putArchiveEntry(entry);
        try (InputStream stored = from.open(name)) {
            String head = SELECTED.matcher(new String(stored.readNBytes(HEAD_BYTES), ISO_8859_1))
                    .replaceAll("");
            InputStream in = new SequenceInputStream(new ByteArrayInputStream(head.getBytes(ISO_8859_1)), stored);
            if (filters.containsKey(name)) {
                XMLReader reader = XMLHelper.newXMLReader();
                for (XMLFilter filter : filters.get(name)) {
                    filter.setParent(reader);
                    reader = filter;
                }
                XMLHelper.newTransformer().transform(new SAXSource(reader, new InputSource(in)), new StreamResult(zip));
            } else {
                in.transferTo(zip);
            }
        }
        zip.closeArchiveEntry();
    }
}
