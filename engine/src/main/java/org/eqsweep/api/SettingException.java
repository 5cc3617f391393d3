package org.eqsweep.api;

/** A value, or a combination of values, that cannot work. The message gives the cause and, if it can, a remedy. */
public final class SettingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String key;

    /** Blames the key of this name, so that a sweep file's error can point at its line. */
    public SettingException(String key, String message) {
        super(message);
        this.key = key;
    }

    public SettingException(Key<?> key, String message) {
        this(key.name(), message);
    }

    /** The name of the key at fault. */
    public String key() {
        return key;
    }
}
