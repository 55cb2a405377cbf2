package space.umbilical.formats.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.InputException;

/** Checks the unpacked size of an xlsx file, and reads from its XML the few facts that fastexcel does not report. */
final class WorkbookParts {
    private static final int MAX_UNPACKED_BYTES = 64 << 20;

    /** @param hiddenColumns counted from 0 */
    record SheetLayout(List<CellRangeAddress> merged, BitSet hiddenColumns) {}

    private final Map<String, byte[]> parts = new HashMap<>();

    /** The sizes that a zip file declares may be false, so the bytes are counted as they are unpacked. */
    WorkbookParts(Path file) throws IOException {
        int left = MAX_UNPACKED_BYTES;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] bytes = in.readNBytes(left + 1);
                    left -= bytes.length;
                    if (left < 0) {
                        throw new InputException("Cannot read " + file + ": it unpacks to more than 64 MB");
                    }
                    if (parts.put(entry.getName().toLowerCase(Locale.ROOT), bytes) != null) {
                        throw new IOException("two parts are named " + entry.getName());
                    }
                }
            }
        }
    }

    /** A program that cannot calculate stores 0 or nothing as each formula's result, and asks for a calculation. */
    boolean needsCalculation() throws XMLStreamException {
        return elements("/workbook.xml", Set.of("calcPr")).stream()
                .anyMatch(settings -> isTrue(settings.get("fullCalcOnLoad")));
    }

    SheetLayout layout(String sheetId) throws XMLStreamException {
        String target = elements("/workbook.xml.rels", Set.of("Relationship")).stream()
                .filter(relationship -> sheetId.equals(relationship.get("Id")))
                .map(relationship -> relationship.getOrDefault("Target", ""))
                .findFirst()
                .orElseThrow(() -> new XMLStreamException("a sheet is missing"));
        SheetLayout layout = new SheetLayout(new ArrayList<>(), new BitSet());
        for (Map<String, String> element : elements(target.replaceFirst("^/?", "/"), Set.of("mergeCell", "col"))) {
            String range = element.get("ref");
            if (range != null) {
                layout.merged.add(CellRangeAddress.valueOf(range));
            } else if (isTrue(element.get("hidden"))) {
                layout.hiddenColumns.set(
                        Short.parseShort(element.getOrDefault("min", "")) - 1,
                        Short.parseShort(element.getOrDefault("max", "")));
            }
        }
        return layout;
    }

    private static boolean isTrue(@Nullable String attribute) {
        return "1".equals(attribute) || "true".equals(attribute);
    }

    /** The attributes of each element with one of these names, in the part whose path has that ending. */
    private List<Map<String, String>> elements(String ending, Set<String> names) throws XMLStreamException {
        byte[] xml = parts.entrySet().stream()
                .filter(part -> ("/" + part.getKey()).endsWith(ending.toLowerCase(Locale.ROOT)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> new XMLStreamException("it has no part " + ending));
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader reader = factory.createXMLStreamReader(new ByteArrayInputStream(xml));
        List<Map<String, String>> found = new ArrayList<>();
        while (reader.hasNext()) {
            if (reader.next() == XMLStreamConstants.START_ELEMENT && names.contains(reader.getLocalName())) {
                Map<String, String> attributes = new HashMap<>();
                for (int i = 0; i < reader.getAttributeCount(); i++) {
                    attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
                }
                found.add(attributes);
            }
        }
        return found;
    }
}
