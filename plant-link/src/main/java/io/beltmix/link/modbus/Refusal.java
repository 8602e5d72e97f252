package io.beltmix.link.modbus;

/** A request that is answered with one of the exception codes of the Modbus application protocol, section 7. */
final class Refusal extends Exception {
    static final int ILLEGAL_FUNCTION = 1;
    static final int ILLEGAL_ADDRESS = 2;
    static final int ILLEGAL_VALUE = 3;
    static final int BUSY = 6;

    private static final long serialVersionUID = 1;

    final int code;

    private Refusal(int code) {
        super(null, null, false, false);
        this.code = code;
    }

    static void unless(boolean allowed, int code) throws Refusal {
        if (!allowed) {
            throw new Refusal(code);
        }
    }
}
