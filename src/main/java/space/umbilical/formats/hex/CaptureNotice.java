package space.umbilical.formats.hex;

import space.umbilical.definition.Severity;

/** Reports something in a hexadecimal capture that is not data. The code is stable, like the code of a finding. */
public record CaptureNotice(Severity severity, String code, String message) {
    static CaptureNotice info(String code, String message) {
        return new CaptureNotice(Severity.INFO, code, message);
    }

    static CaptureNotice warning(String code, String message) {
        return new CaptureNotice(Severity.WARNING, code, message);
    }
}
