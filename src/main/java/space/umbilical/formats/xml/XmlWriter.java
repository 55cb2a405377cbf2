package space.umbilical.formats.xml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An XML element on its way out. Text stays text, whatever it holds. */
public final class XmlWriter {
    private final String tag;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<XmlWriter> children = new ArrayList<>();
    private String text = "";

    public XmlWriter(String tag) {
        this.tag = tag;
    }

    public static XmlWriter text(String tag, Object text) {
        XmlWriter element = new XmlWriter(tag);
        element.text = text.toString();
        return element;
    }

    /** Sets an attribute, unless the value is empty. */
    public XmlWriter with(String name, Object value) {
        if (!value.equals("")) {
            attributes.put(name, value.toString());
        }
        return this;
    }

    public XmlWriter add(XmlWriter child) {
        children.add(child);
        return this;
    }

    /** Adds a child that holds these, unless there are none. */
    public XmlWriter add(String listTag, Collection<XmlWriter> items) {
        return items.isEmpty() ? this : add(new XmlWriter(listTag).addAll(items));
    }

    public XmlWriter addAll(Collection<XmlWriter> items) {
        children.addAll(items);
        return this;
    }

    /** The same in front of the children that it has. */
    public XmlWriter prepend(XmlWriter child) {
        children.add(0, child);
        return this;
    }

    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        write(out, "");
        return out.toString();
    }

    private void write(StringBuilder out, String indent) {
        out.append(indent).append('<').append(tag);
        attributes.forEach((name, value) -> out.append(' ')
                .append(name)
                .append("=\"")
                .append(escaped(value))
                .append('"'));
        if (children.isEmpty() && text.isEmpty()) {
            out.append("/>\n");
            return;
        }
        out.append('>').append(children.isEmpty() ? escaped(text) : "\n");
        children.forEach(child -> child.write(out, indent + "  "));
        out.append(children.isEmpty() ? "" : indent).append("</").append(tag).append(">\n");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ");
    }
}
