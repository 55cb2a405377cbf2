package space.umbilical.formats.xml;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Builds an XML element and writes it with indentation. Text and attribute values are always escaped. */
public final class XmlWriter {
    /** XML 1.0 cannot hold these characters, even as references. */
    private static final Pattern FORBIDDEN = Pattern.compile("[\\x00-\\x1F\\p{Cs}\\uFFFE\\uFFFF&&[^\\t\\n\\r]]");

    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final String tag;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<XmlWriter> children = new ArrayList<>();
    private String escapedText = "";

    public XmlWriter(String tag) {
        this.tag = tag;
    }

    /** An element that holds one line of text. Line breaks and tabs become spaces. */
    public static XmlWriter text(String tag, Object text) {
        XmlWriter element = new XmlWriter(tag);
        element.escapedText = escape(text.toString());
        return element;
    }

    /** An element that holds text and keeps its line breaks. */
    public static XmlWriter multilineText(String tag, String text) {
        XmlWriter element = new XmlWriter(tag);
        element.escapedText = text.lines().map(XmlWriter::escape).collect(joining("\n"));
        return element;
    }

    /** Sets an attribute, unless the value is empty. */
    public XmlWriter with(String name, Object value) {
        return value.equals("") ? this : withRequired(name, value);
    }

    /** Sets an attribute, even if the value is empty. */
    public XmlWriter withRequired(String name, Object value) {
        attributes.put(name, value.toString());
        return this;
    }

    public XmlWriter add(XmlWriter child) {
        children.add(child);
        return this;
    }

    /** Adds a child element that contains the items, unless there are none. */
    public XmlWriter add(String listTag, Collection<XmlWriter> items) {
        return items.isEmpty() ? this : add(new XmlWriter(listTag).addAll(items));
    }

    public XmlWriter addAll(Collection<XmlWriter> items) {
        children.addAll(items);
        return this;
    }

    /** Adds a child in front of the existing children. */
    public XmlWriter prepend(XmlWriter child) {
        children.add(0, child);
        return this;
    }

    /** The element as a complete document, to be saved in UTF-8. */
    public String toDocument() {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + this;
    }

    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        write(out, "");
        return out.toString();
    }

    private void write(StringBuilder out, String indent) {
        out.append(indent).append('<').append(tag);
        attributes.forEach((name, value) ->
                out.append(' ').append(name).append("=\"").append(escape(value)).append('"'));
        if (children.isEmpty() && escapedText.isEmpty()) {
            out.append("/>\n");
            return;
        }
        out.append('>').append(children.isEmpty() ? escapedText : "\n");
        children.forEach(child -> child.write(out, indent + "  "));
        out.append(children.isEmpty() ? "" : indent).append("</").append(tag).append(">\n");
    }

    private static String escape(String text) {
        String allowed = FORBIDDEN.matcher(text).replaceAll("\uFFFD");
        return CONTROL.matcher(allowed)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
