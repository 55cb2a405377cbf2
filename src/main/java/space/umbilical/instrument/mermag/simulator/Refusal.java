package space.umbilical.instrument.mermag.simulator;

import java.util.HashMap;
import java.util.Map;
import space.umbilical.codec.Raw;
import space.umbilical.codec.Value;

/** A command fails, with this report of Table 5-12 or 5-15. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String report;
    final transient Map<String, Raw> values = new HashMap<>();

    Refusal(String report) {
        super(report, null, false, false);
        this.report = report;
    }

    /** The report for an illegal parameter depends on its width. */
    static Refusal illegal(Value value, int position) {
        int bits = value.bitLength();
        return new Refusal(bits <= 8 ? "YME51915" : bits <= 16 ? "YME51920" : "YME51921")
                .with("NME08014", position)
                .with(bits <= 8 ? "NME08015" : bits <= 16 ? "NME08016" : "NME08017", value.raw());
    }

    Refusal with(String name, long value) {
        values.put(name, Raw.of(value));
        return this;
    }
}
