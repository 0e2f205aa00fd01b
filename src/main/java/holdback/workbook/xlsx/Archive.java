package holdback.workbook.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import holdback.workbook.file.Xml;
import holdback.workbook.file.ZipParts;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A workbook's zip under change. Parts that are not touched are copied without being unpacked. */
final class Archive {
    private static final String TYPES = "[Content_Types].xml";
    private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";

    /** Entries carry this time and not the present one, so that equal input gives equal bytes. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private record Written(String name, Content content) {}

    private final Optional<ZipParts> source;
    private final Map<String, Written> written = new LinkedHashMap<>();
    private final Map<String, Document> documents = new HashMap<>();
    private final Set<String> removed = new HashSet<>();
    private final Element types;

    Archive(Optional<ZipParts> source) {
        this.source = source;
        types = edit(TYPES, "<Types xmlns=\"" + PACKAGE + "content-types\"/>");
        if (source.isEmpty()) {
            Xml.append(types, "Default", "Extension", "xml", "ContentType", "application/xml");
        }
        if (Xml.children(types).stream()
                .noneMatch(type -> type.getAttribute("Extension").equalsIgnoreCase("rels"))) {
            types.insertBefore(
                    Xml.create(
                            types,
                            "Default",
                            "Extension",
                            "rels",
                            "ContentType",
                            "application/vnd.openxmlformats-package.relationships+xml"),
                    types.getFirstChild());
        }
    }

    /** The root of a part, to be changed in place. If there is no such part, it starts as {@code empty}. */
    Element edit(String name, String empty) {
        return documents
                .computeIfAbsent(ZipParts.key(name), key -> {
                    Document document = source.filter(parts -> parts.has(name))
                            .map(parts -> parts.document(name))
                            .orElseGet(() -> Xml.parse(empty.getBytes(UTF_8)));
                    put(name, out -> out.write(Xml.bytes(document)));
                    return document;
                })
                .getDocumentElement();
    }

    void put(String name, Content content) {
        written.put(ZipParts.key(name), new Written(name, content));
    }

    /** Adds a part under the first free name of the form {@code stem + number + ".xml"}. */
    String add(String stem, String type, Content content) {
        int number = 1;
        while (isTaken(stem + number + ".xml")) {
            number++;
        }
        String name = stem + number + ".xml";
        put(name, content);
        declare(name, type);
        return name;
    }

    void declare(String name, String type) {
        undeclare(name);
        Xml.append(types, "Override", "PartName", "/" + name, "ContentType", type);
    }

    /** Adds a relationship, and returns its id. The target must be inside the folder above that of {@code from}. */
    String link(String from, String type, String to) {
        Element links = links(from);
        Set<String> taken = Xml.children(links).stream()
                .map(link -> link.getAttribute("Id"))
                .collect(Collectors.toSet());
        String id = IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> "rId" + k)
                .filter(free -> !taken.contains(free))
                .findFirst()
                .orElseThrow();
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        String above = folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
        String target = to.startsWith(folder) ? to.substring(folder.length()) : "../" + to.substring(above.length());
        Xml.append(links, "Relationship", "Id", id, "Type", Xml.RELATIONSHIPS + type, "Target", target);
        return id;
    }

    /** Removes a relationship, with its part and the drawings and charts that hang from that. */
    void unlink(String from, String id) {
        ZipParts parts = source.orElseThrow();
        Xml.children(links(from)).stream()
                .filter(link -> link.getAttribute("Id").equals(id))
                .forEach(Xml::remove);
        parts.links(from).stream().filter(link -> link.id().equals(id)).forEach(link -> remove(parts, link.target()));
    }

    byte[] bytes() {
        SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(channel)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Written part : written.values()) {
                zip.putArchiveEntry(entry(part.name()));
                BufferedOutputStream buffered = new BufferedOutputStream(zip, 1 << 16);
                part.content().writeTo(buffered);
                buffered.flush();
                zip.closeArchiveEntry();
            }
            for (String name : source.map(ZipParts::names).orElse(List.of())) {
                if (!written.containsKey(ZipParts.key(name)) && !removed.contains(ZipParts.key(name))) {
                    source.get().copy(name, entry(name), zip);
                }
            }
            zip.finish();
            return Arrays.copyOf(channel.array(), (int) channel.size());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void remove(ZipParts parts, String name) {
        if (removed.add(ZipParts.key(name))) {
            removed.add(ZipParts.key(ZipParts.linksPart(name)));
            undeclare(name);
            // Pictures and the like may be shared with other sheets, and stay.
            parts.links(name).stream()
                    .filter(link -> link.type().matches(".*/(drawing|chart|chartStyle|chartColorStyle)"))
                    .forEach(link -> remove(parts, link.target()));
        }
    }

    private Element links(String part) {
        return edit(ZipParts.linksPart(part), "<Relationships xmlns=\"" + PACKAGE + "relationships\"/>");
    }

    private void undeclare(String name) {
        Xml.children(types).stream()
                .filter(type -> type.getAttribute("PartName").equalsIgnoreCase("/" + name))
                .forEach(Xml::remove);
    }

    private boolean isTaken(String name) {
        return written.containsKey(ZipParts.key(name))
                || source.filter(parts -> parts.has(name)).isPresent();
    }

    private static ZipArchiveEntry entry(String name) {
        ZipArchiveEntry entry = new ZipArchiveEntry(name);
        entry.setTime(TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
        return entry;
    }
}
