package space.umbilical.formats.xtce;

import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Located;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;

/** An XML element that knows its line. Namespaces are dropped, since real XTCE files disagree about them. */
final class XmlElement implements Located {
    private static final int MAX_DEPTH = 200;
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern YAMCS = Pattern.compile("yamcs|Yamcs|YAMCS");
    /** Elements that hold only documentation, wherever they appear. */
    private static final Set<String> DOCUMENTATION_TAGS =
            Set.of("LongDescription", "ShortDescription", "AliasSet", "AncillaryDataSet", "Header");

    final String tag;
    final SourceLocation location;
    final @Nullable XmlElement parent;

    /** The qualified name of the space system that the element is, or is in. */
    String system;

    private final Map<String, String> attributes = new HashMap<>();
    private final List<XmlElement> children = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private boolean mentionsYamcs;

    /** The children without documentation, once they have been asked for. */
    private @Nullable List<XmlElement> content;

    private XmlElement(String tag, SourceLocation location, @Nullable XmlElement parent) {
        this.tag = tag;
        this.location = location;
        this.parent = parent;
        system = parent == null ? "" : parent.system;
    }

    /**
     * Parses a document, ignoring its DTD and external entities. Throws {@link UnsupportedException} if it is not
     * well formed.
     */
    static XmlElement parse(SourceFile file) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(file.text()));
            while (!reader.isStartElement()) {
                reader.next();
            }
            XmlElement root = element(reader, file.name(), null, 0);
            root.mentionsYamcs = YAMCS.matcher(file.text()).find();
            return root;
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNumber();
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new UnsupportedException(new SourceLocation(file.name(), line), "not valid XML: " + reason);
        }
    }

    private static XmlElement element(XMLStreamReader reader, String file, @Nullable XmlElement parent, int depth)
            throws XMLStreamException {
        if (depth > MAX_DEPTH) {
            throw new XMLStreamException("nested more than " + MAX_DEPTH + " deep", reader.getLocation());
        }
        XmlElement element = new XmlElement(
                reader.getLocalName(),
                new SourceLocation(file, reader.getLocation().getLineNumber()),
                parent);
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            element.attributes.put(
                    reader.getAttributeLocalName(i), reader.getAttributeValue(i).strip());
        }
        if (element.tag.equals("SpaceSystem")) {
            element.system += "/" + element.attribute("name", "");
        }
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                element.children.add(element(reader, file, element, depth + 1));
            } else if (reader.isCharacters()) {
                element.text.append(reader.getText());
            }
        }
        return element;
    }

    String attribute(String name, String fallback) {
        return attributes.getOrDefault(name, fallback);
    }

    String attribute(String name) {
        String value = attribute(name, "");
        if (value.isEmpty()) {
            throw new UnsupportedException(this, tag + " has no " + name);
        }
        return value;
    }

    boolean isTrue(String name, boolean fallback) {
        return Set.of("true", "1").contains(attribute(name, String.valueOf(fallback)));
    }

    BigDecimal number(String value) {
        return Numbers.parse(value)
                .orElseThrow(() -> new UnsupportedException(this, "'" + value + "' in " + tag + " is not a number"));
    }

    String text() {
        return SPACES.matcher(text.toString().strip()).replaceAll(" ");
    }

    /** The text of a child, or empty. */
    String text(String childTag) {
        return child(childTag).map(XmlElement::text).orElse("");
    }

    List<XmlElement> children() {
        if (content == null) {
            content = children.stream()
                    .filter(child -> !DOCUMENTATION_TAGS.contains(child.tag))
                    .toList();
        }
        return content;
    }

    Optional<XmlElement> child(String childTag) {
        for (XmlElement child : children) {
            if (child.tag.equals(childTag)) {
                return Optional.of(child);
            }
        }
        return Optional.empty();
    }

    XmlElement required(String childTag) {
        return child(childTag).orElseThrow(() -> new UnsupportedException(this, tag + " has no " + childTag));
    }

    /** Refuses all other child elements, so that nothing that could change a value is ignored. */
    void allowChildren(String... tags) {
        for (XmlElement child : children()) {
            if (!Arrays.asList(tags).contains(child.tag)) {
                throw child.unsupported();
            }
        }
    }

    /** Refuses all other attributes, because a misspelt attribute would silently leave its default in force. */
    void allowAttributes(String... names) {
        for (String name : attributes.keySet()) {
            if (!Arrays.asList(names).contains(name)) {
                throw new UnsupportedException(this, tag + " has no attribute " + name);
            }
        }
    }

    /** Refuses any value of the attribute except the given default. */
    void requireDefault(String name, String defaultValue) {
        if (!attribute(name, defaultValue).equals(defaultValue)) {
            throw new UnsupportedException(this, "%s=\"%s\" is not supported".formatted(name, attribute(name)));
        }
    }

    /**
     * Returns this element, completed with those attributes and kinds of children of the base that it does not have.
     */
    XmlElement inheritFrom(XmlElement base) {
        XmlElement merged = new XmlElement(tag, location, parent);
        merged.attributes.putAll(base.attributes);
        merged.attributes.putAll(attributes);
        boolean encoded = children.stream().anyMatch(child -> child.tag.endsWith("Encoding"));
        base.children.stream()
                .filter(child -> child(child.tag).isEmpty() && !(encoded && child.tag.endsWith("Encoding")))
                .forEach(merged.children::add);
        merged.children.addAll(children);
        return merged;
    }

    /** A copy in which one attribute has another value. */
    XmlElement with(String name, String value) {
        XmlElement copy = inheritFrom(this);
        copy.attributes.put(name, value);
        return copy;
    }

    /** The number of elements in this one, itself included. */
    long size() {
        long size = 1;
        for (XmlElement child : children) {
            size += child.size();
        }
        return size;
    }

    /** Whether the other element says the same, wherever it is. */
    boolean isCopyOf(XmlElement other) {
        return tag.equals(other.tag)
                && attributes.equals(other.attributes)
                && text().equals(other.text())
                && children.size() == other.children.size()
                && IntStream.range(0, children.size())
                        .allMatch(i -> children.get(i).isCopyOf(other.children.get(i)));
    }

    boolean isInside(XmlElement outer) {
        return parent != null && (parent.equals(outer) || parent.isInside(outer));
    }

    /** Whether an element around this one has the tag. */
    boolean isInside(String outerTag) {
        return parent != null && (parent.tag.equals(outerTag) || parent.isInside(outerTag));
    }

    /** Whether the element's file names Yamcs anywhere, even in a comment. */
    boolean fileMentionsYamcs() {
        return parent == null ? mentionsYamcs : parent.fileMentionsYamcs();
    }

    /** The children of the named child, or an empty list if that child is absent. */
    List<XmlElement> children(String childTag) {
        return child(childTag).map(XmlElement::children).orElse(List.of());
    }

    int integer(String value, int min, int max) {
        BigDecimal number = number(value);
        if (!Numbers.isWhole(number) || number.doubleValue() < min || number.doubleValue() > max) {
            throw new UnsupportedException(
                    this, "%s in %s is not a whole number from %s to %s".formatted(value, tag, min, max));
        }
        return number.intValue();
    }

    /** The text of the AncillaryData element with this name, or empty. */
    String ancillary(String name) {
        return children("AncillaryDataSet").stream()
                .filter(datum -> datum.attribute("name", "").equals(name))
                .map(XmlElement::text)
                .findFirst()
                .orElse("");
    }

    UnsupportedException unsupported() {
        return new UnsupportedException(this, tag + " is not supported");
    }

    @Override
    public SourceLocation location() {
        return location;
    }
}
