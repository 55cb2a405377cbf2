package space.umbilical.instrument.mermag.simulator;

import java.util.HashMap;
import java.util.Map;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.RawValue;

/** The failure of a command, with the name of its report in Table 5-12 or 5-15. */
final class MermagCommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String report;
    final transient Map<String, RawValue> values = new HashMap<>();

    MermagCommandFailure(String report) {
        super(report, null, false, false);
        this.report = report;
    }

    /** The report for an illegal parameter depends on its width. */
    static MermagCommandFailure illegal(FieldValue value, int position) {
        int bits = value.bitLength();
        return new MermagCommandFailure(bits <= 8 ? "YME51915" : bits <= 16 ? "YME51920" : "YME51921")
                .with("NME08014", position)
                .with(bits <= 8 ? "NME08015" : bits <= 16 ? "NME08016" : "NME08017", value.raw());
    }

    MermagCommandFailure with(String name, long value) {
        values.put(name, RawValue.of(value));
        return this;
    }
}
