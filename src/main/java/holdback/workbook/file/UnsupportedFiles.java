package holdback.workbook.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import holdback.workbook.Refusal;

/** Says what a file is, and what to do about it, when it is no workbook that can be read. */
final class UnsupportedFiles {
    static final String SAVE_AS = "use Save As with the type Excel Workbook (.xlsx).";

    private UnsupportedFiles() {}

    static Refusal damaged() {
        return Refusal.incomplete(
                "The file is damaged or cut off, as when a copy stops halfway. Copy it again, or open it in Excel and "
                        + SAVE_AS);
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
        if (start.replace("\ufeff", "").stripLeading().startsWith("<")) {
            return new Refusal("The file is a web page or XML, not an Excel workbook. Open it in Excel and " + SAVE_AS);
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
        return zip.names().contains("xl/workbook.xml") ? damaged() : noWorkbook();
    }
}
