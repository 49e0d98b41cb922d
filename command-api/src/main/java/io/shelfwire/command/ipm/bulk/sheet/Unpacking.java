package io.shelfwire.command.ipm.bulk.sheet;

import io.shelfwire.core.error.Refusal;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Unpacks a workbook once without keeping any of it, to refuse one that would fill the memory when it is read. A zip's own
 * account of its sizes lets that be done quickly, but is not believed.
 */
final class Unpacking {

    private static final int MAX_PARTS = 10_000;
    private static final long MAX_ROW_BYTES = 2 << 20;
    private static final long MAX_HELD_ELEMENTS = 3_000_000;
    private static final int MAX_DEPTH = 64;
    private static final Pattern CELL_REFERENCE = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

    /** What may stand in a row: cells, their values, and the runs and fonts of rich text. */
    private static final Set<String> IN_ROWS = Set.of(
            "c",
            "v",
            "f",
            "is",
            "t",
            "r",
            "rPr",
            "rPh",
            "phoneticPr",
            "rFont",
            "charset",
            "family",
            "b",
            "i",
            "u",
            "strike",
            "outline",
            "shadow",
            "condense",
            "extend",
            "color",
            "sz",
            "vertAlign",
            "scheme");

    private final XMLInputFactory xml = XMLInputFactory.newDefaultFactory();
    private long total;
    private long held;
    private long heldElements;
    private long inRow;
    private int rowDepth;

    private Unpacking() {
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    static void check(Path file) throws IOException, XMLStreamException {
        try (java.util.zip.ZipFile index = new java.util.zip.ZipFile(file.toFile())) {
            if (index.size() > MAX_PARTS
                    || index.stream().mapToDouble(ZipEntry::getSize).sum() > Limits.UNPACKED_BYTES) {
                throw tooLarge();
            }
            if (index.getEntry("[Content_Types].xml") == null) {
                throw Limits.unreadable(
                        "The file is a zip archive, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.");
            }
        }
        Unpacking unpacking = new Unpacking();
        // The same library as will read it, so that both see the same parts.
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                try (InputStream bytes = new BufferedInputStream(unpacking.counted(zip.getInputStream(part)))) {
                    unpacking.pass(bytes);
                }
            }
        }
    }

    /** A part that is not XML from its start, such as a picture, is never read further. */
    private void pass(InputStream bytes) throws IOException, XMLStreamException {
        rowDepth = 0;
        bytes.mark(64);
        String start = new String(bytes.readNBytes(64), StandardCharsets.ISO_8859_1);
        bytes.reset();
        if (!start.matches("(?s)[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]*(<.*)?") || start.isEmpty()) {
            return;
        }
        XMLStreamReader reader = xml.createXMLStreamReader(bytes);
        for (int depth = 0; reader.hasNext(); ) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                enter(reader, ++depth);
            } else if (event == XMLStreamConstants.END_ELEMENT && depth-- == rowDepth) {
                rowDepth = 0;
            } else if (event == XMLStreamConstants.DTD) {
                throw new XMLStreamException("a document type");
            }
        }
    }

    private void enter(XMLStreamReader reader, int depth) throws XMLStreamException {
        String name = reader.getLocalName();
        String reference = name.equals("c") ? reader.getAttributeValue(null, "r") : null;
        if (depth > MAX_DEPTH
                || (reference != null && !CELL_REFERENCE.matcher(reference).matches())) {
            throw new XMLStreamException("too deep, or no cell's reference");
        }
        if (name.equals("row") && depth == 3) {
            rowDepth = depth;
            inRow = 0;
        } else if (rowDepth == 0 || !IN_ROWS.contains(name)) {
            rowDepth = 0;
            if (++heldElements > MAX_HELD_ELEMENTS) {
                throw tooLarge();
            }
        }
    }

    private InputStream counted(InputStream part) {
        return new FilterInputStream(part) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int read = super.read(into, offset, length);
                count(Math.max(0, read));
                return read;
            }
        };
    }

    private void count(int bytes) {
        total += bytes;
        inRow += rowDepth > 0 ? bytes : 0;
        held += rowDepth > 0 ? 0 : bytes;
        if (total > Limits.UNPACKED_BYTES || held > Limits.UNPACKED_HELD_BYTES || inRow > MAX_ROW_BYTES) {
            throw tooLarge();
        }
    }

    private static Refusal tooLarge() {
        return Limits.unreadable(
                "The workbook is too large once unpacked: the limit is %d MiB, of which %d MiB may be shared texts and %d MiB one row. Save it as CSV."
                        .formatted(Limits.UNPACKED_BYTES >> 20, Limits.UNPACKED_HELD_BYTES >> 20, MAX_ROW_BYTES >> 20));
    }
}
