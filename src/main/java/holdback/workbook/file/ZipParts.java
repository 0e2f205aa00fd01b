package holdback.workbook.file;

import holdback.workbook.Display;
import holdback.workbook.Limits;
import holdback.workbook.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.w3c.dom.Document;

/** The parts of a zipped workbook, and the relationships between them. Names have no leading slash. */
public final class ZipParts {
    /** A relationship to another part. */
    public record Link(String id, String type, String target) {}

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

    public ZipParts(byte[] file) throws IOException {
        zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file))
                .setIgnoreLocalFileHeader(true)
                .get();
        long unpacked = 0;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entry.getGeneralPurposeBit().usesEncryption()) {
                throw UnsupportedFiles.locked();
            }
            if (!entry.isDirectory() && entries.put(key(entry.getName()), entry) != null) {
                throw UnsupportedFiles.damaged();
            }
            unpacked += entry.getSize();
        }
        if (unpacked > Limits.UNPACKED_BYTES || unpacked < 0 || entries.size() > Limits.PARTS) {
            throw new Refusal("The workbook is too large: it unpacks to " + Display.megabytes(unpacked) + " in "
                    + Display.some(entries.size(), "part") + ", and the limit is "
                    + Display.megabytes(Limits.UNPACKED_BYTES) + " in "
                    + Display.count(Limits.PARTS) + ". Copy the input sheets into a new workbook.");
        }
    }

    /** Part names are compared without case. */
    public static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    public static String linksPart(String part) {
        int slash = part.lastIndexOf('/') + 1;
        return part.substring(0, slash) + "_rels/" + part.substring(slash) + ".rels";
    }

    public List<String> names() {
        return entries.values().stream().map(ZipArchiveEntry::getName).toList();
    }

    public boolean has(String name) {
        return entries.containsKey(key(name));
    }

    public long size(String name) {
        return entry(name).getSize();
    }

    /** The part's bytes. The stream fails if they are not the size and the checksum that the zip declares. */
    public InputStream open(String name) throws IOException {
        ZipArchiveEntry entry = entry(name);
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            private long left = entry.getSize();

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                left -= Math.max(0, count);
                if (left < 0 || (count < 0 && getChecksum().getValue() != entry.getCrc())) {
                    throw UnsupportedFiles.damaged();
                }
                return count;
            }
        };
    }

    /** A small part, whole. */
    public Document document(String name) {
        if (size(name) > Limits.INDEX_BYTES) {
            throw new Refusal("The workbook has too many styles or names (" + Display.megabytes(size(name))
                    + "; the limit is " + Display.megabytes(Limits.INDEX_BYTES)
                    + "). Copy the input sheets' values into a new workbook.");
        }
        return Xml.parse(head(name, Integer.MAX_VALUE));
    }

    /** The first bytes of a part. */
    public byte[] head(String name, int count) {
        return WorkbookFile.guarded(() -> {
            try (InputStream in = open(name)) {
                return in.readNBytes(count);
            }
        });
    }

    /** The relationships of a part, or of the package for "". Links to outside the file are left out. */
    public List<Link> links(String part) {
        if (!has(linksPart(part))) {
            return List.of();
        }
        return Xml.children(document(linksPart(part)).getDocumentElement()).stream()
                .filter(link -> !link.getAttribute("TargetMode").equals("External"))
                .map(link -> new Link(
                        link.getAttribute("Id"), link.getAttribute("Type"), resolve(part, link.getAttribute("Target"))))
                .toList();
    }

    /** The parts that this one links to, by the end of the relationship's type. */
    public List<String> related(String part, String type) {
        return links(part).stream()
                .filter(link -> link.type().endsWith(type))
                .map(Link::target)
                .filter(this::has)
                .toList();
    }

    /** Copies a part without unpacking it. */
    public void copy(String name, ZipArchiveEntry as, ZipArchiveOutputStream out) throws IOException {
        ZipArchiveEntry entry = entry(name);
        as.setMethod(entry.getMethod());
        as.setCrc(entry.getCrc());
        as.setSize(entry.getSize());
        as.setCompressedSize(entry.getCompressedSize());
        zip.getInputStream(entry).close(); // Finds where the data starts, as local headers were skipped on opening.
        try (InputStream raw = zip.getRawInputStream(entry)) {
            out.addRawArchiveEntry(as, raw);
        }
    }

    private ZipArchiveEntry entry(String name) {
        ZipArchiveEntry entry = entries.get(key(name));
        if (entry == null) {
            throw UnsupportedFiles.damaged();
        }
        return entry;
    }

    private static String resolve(String part, String target) {
        String path = target.startsWith("/") ? target : part.substring(0, part.lastIndexOf('/') + 1) + target;
        Deque<String> steps = new ArrayDeque<>();
        for (String step : path.split("/", -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }
}
