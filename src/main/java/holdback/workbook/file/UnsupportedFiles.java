package holdback.workbook.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import holdback.workbook.Limits;
import holdback.workbook.Refusal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.jspecify.annotations.Nullable;

/** Says what a file is, and what to do about it, when it is no workbook that can be read. */
final class UnsupportedFiles {
    static final String SAVE_AS = "use Save As with the type Excel Workbook (.xlsx).";

    /** HTML, or the web archive that SAP and others export as a spreadsheet. */
    private static final Pattern WEB_PAGE =
            Pattern.compile("(?i)<(!doctype html|html|table)[\\s>]|MIME-Version:|multipart/related");

    private UnsupportedFiles() {}

    static Refusal damaged() {
        return Refusal.incomplete(
                "The file is damaged or cut off, as when a copy stops halfway. Copy it again, or open it in Excel and "
                        + SAVE_AS);
    }

    /** For a file that is all there, so that waiting or copying it again will not help. */
    static Refusal miswritten(String cause) {
        return new Refusal("The program that made this workbook wrote it wrongly. " + cause
                + " Open it in Excel, which may repair it, and " + SAVE_AS);
    }

    /** Why a parser failed. POI wraps what is thrown while it reads, and the XML parser tells its limits only in words. */
    static Refusal explain(Exception failure) {
        List<Throwable> causes = Stream.<@Nullable Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .toList();
        String words = causes.stream().map(Throwable::getMessage).collect(Collectors.joining());
        return causes.stream()
                .filter(Refusal.class::isInstance)
                .map(Refusal.class::cast)
                .findFirst()
                .orElseGet(() -> {
                    if (words.contains("maxElementDepth")) {
                        return miswritten("Its XML is nested more than " + Limits.XML_DEPTH + " levels deep.");
                    }
                    return words.contains("DOCTYPE")
                            ? miswritten("Its XML has a DOCTYPE, which a workbook may not have.")
                            : damaged();
                });
    }

    /** For a part that is as its writer left it, by its checksum. */
    static Refusal malformed(String part, Exception failure) {
        Refusal known = explain(failure);
        return known.mayBeIncomplete()
                ? miswritten("Its part " + part
                        + " is not well-formed XML, as when text holds a bare & or a control character.")
                : known;
    }

    static Refusal beforeExcel97() {
        return new Refusal("The workbook is in a format from before Excel 97. Open it in Excel and " + SAVE_AS);
    }

    /** @param what such as "a Word document" */
    static Refusal document(String what) {
        return new Refusal("The file is " + what
                + ", not an Excel workbook. Paste its table into the template, and save that as .xlsx.");
    }

    private static Refusal openInExcel(String what) {
        return new Refusal("The file is " + what
                + ", not an Excel workbook, whatever its name says. Open it in Excel and " + SAVE_AS);
    }

    private static Refusal archive(String what) {
        return new Refusal("The file is " + what + ", not an Excel workbook. Unpack it, and send the workbook itself.");
    }

    static Refusal locked() {
        return new Refusal("The workbook is encrypted, with a password or a sensitivity label. Save a copy without it "
                + "(in Excel: File, Info, Protect Workbook, Encrypt with Password, and clear the password).");
    }

    static Refusal strict() {
        return new Refusal(
                "The workbook is saved as Strict Open XML, which Holdback cannot read. In Excel, " + SAVE_AS);
    }

    static Refusal noWorkbook() {
        return new Refusal("The file is not an Excel workbook. Start from the template, and save it as .xlsx.");
    }

    static Refusal describe(byte[] file) {
        if (file.length == 0) {
            return Refusal.incomplete("The file is empty (0 bytes). Save or copy the workbook again.");
        }
        String start = new String(file, 0, Math.min(file.length, 2000), UTF_8).replace("\0", "");
        if (start.isEmpty() || (file.length < 8 && (file[0] == 'P' || file[0] < 0))) {
            return damaged();
        }
        if (start.startsWith("%PDF")) {
            return new Refusal(
                    "The file is a PDF, not a workbook. Send the Excel workbook (.xlsx) that it was made from.");
        }
        if (Set.of(FileMagic.BIFF2, FileMagic.BIFF3, FileMagic.BIFF4).contains(FileMagic.valueOf(file))) {
            return beforeExcel97();
        }
        if (start.startsWith("Rar!") || start.startsWith("7z\ufffd") || start.startsWith("\u001f\ufffd")) {
            return archive("a compressed archive");
        }
        if (start.startsWith("{\\rtf")) {
            return document("a Rich Text document");
        }
        if (start.contains("<Workbook") && start.contains("urn:schemas-microsoft-com:office:spreadsheet")) {
            return openInExcel("an XML Spreadsheet 2003");
        }
        if (WEB_PAGE.matcher(start).find()) {
            return openInExcel("a web page");
        }
        // A byte order mark is one character in UTF-8, and two that cannot be read in UTF-16.
        if (start.matches("(?s)[\ufeff\ufffd\\s]*<.*")) {
            return openInExcel("a web page or XML");
        }
        if (start.startsWith("ID;P")) {
            return openInExcel("a SYLK export");
        }
        boolean text = start.chars().noneMatch(c -> c < '\t');
        return text && start.chars().anyMatch(c -> c == ',' || c == ';' || c == '\t')
                ? new Refusal(
                        "The file is CSV or other plain text, not an Excel workbook: it cannot hold the Products and "
                                + "Settings sheets. Paste its rows into the template, and save that as .xlsx.")
                : noWorkbook();
    }

    static Refusal describe(ZipParts zip) {
        if (zip.names().contains("content.xml")) {
            return new Refusal("The file is an OpenDocument file (.ods). In LibreOffice or Excel, " + SAVE_AS);
        }
        if (zip.names().contains("Index/Document.iwa")) {
            return new Refusal(
                    "The file is an Apple Numbers document. In Numbers, use File, Export To, Excel (.xlsx).");
        }
        if (zip.names().contains("word/document.xml")) {
            return document("a Word document");
        }
        if (zip.names().contains("ppt/presentation.xml")) {
            return document("a PowerPoint presentation");
        }
        if (zip.names().contains("xl/workbook.xml")) {
            return miswritten("It lacks the index that says which of its parts is the workbook.");
        }
        if (zip.names().stream().anyMatch(name -> name.endsWith("/xl/workbook.xml"))) {
            return miswritten("Its parts were unpacked into a folder, and the folder was zipped.");
        }
        return zip.names().contains("[Content_Types].xml") ? noWorkbook() : archive("a zip archive");
    }
}
