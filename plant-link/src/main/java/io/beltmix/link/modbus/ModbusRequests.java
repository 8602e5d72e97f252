package io.beltmix.link.modbus;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Answers requests, with the checks of the Modbus application protocol 1.1b3, section 6, in its order. */
record ModbusRequests(RegisterValues values, String client) {
    private static final int READ_COILS = 1;
    private static final int READ_DISCRETE_INPUTS = 2;
    private static final int READ_HOLDING_REGISTERS = 3;
    private static final int READ_INPUT_REGISTERS = 4;
    private static final int WRITE_REGISTER = 6;
    private static final int WRITE_REGISTERS = 16;
    private static final int EXCEPTION = 0x80;
    private static final int MOST_BITS = 2000;
    private static final int MOST_REGISTERS = 125;
    /** The function, an address, and a count or a value. */
    private static final int HEAD = 5;

    /** Takes and gives a protocol data unit, which starts with the function's code. */
    byte[] answer(byte[] request) {
        ByteBuffer fields = ByteBuffer.wrap(request);
        try {
            return switch (request[0]) {
                case READ_COILS, READ_DISCRETE_INPUTS -> readBits(fields);
                case READ_HOLDING_REGISTERS, READ_INPUT_REGISTERS -> readWords(fields);
                default -> write(fields);
            };
        } catch (Refusal refusal) {
            return new byte[] {(byte) (request[0] | EXCEPTION), (byte) refusal.code};
        }
    }

    private byte[] readBits(ByteBuffer request) throws Refusal {
        int count = readCount(request, MOST_BITS);
        int bytes = (count + Byte.SIZE - 1) / Byte.SIZE;
        return reply(
                request, Arrays.copyOf(values.bits(request.getChar(1), count).toByteArray(), bytes));
    }

    private byte[] readWords(ByteBuffer request) throws Refusal {
        int count = readCount(request, MOST_REGISTERS);
        ByteBuffer data = ByteBuffer.allocate(count * Short.BYTES);
        data.asShortBuffer().put(values.words(request.getChar(1), count));
        return reply(request, data.array());
    }

    private int readCount(ByteBuffer request, int most) throws Refusal {
        Refusal.unless(request.limit() == HEAD, Refusal.ILLEGAL_VALUE);
        int count = request.getChar(3);
        Refusal.unless(count >= 1 && count <= most, Refusal.ILLEGAL_VALUE);
        int first = request.getChar(1);
        Refusal.unless(first < values.map().end() && first + count <= RegisterMap.ADDRESSES, Refusal.ILLEGAL_ADDRESS);
        return count;
    }

    private byte[] write(ByteBuffer request) throws Refusal {
        boolean single = request.get(0) == WRITE_REGISTER;
        Refusal.unless(
                (single || request.get(0) == WRITE_REGISTERS) && values.orders().areTaken(), Refusal.ILLEGAL_FUNCTION);
        Refusal.unless(single ? request.limit() == HEAD : request.limit() > HEAD + 1, Refusal.ILLEGAL_VALUE);
        int first = request.getChar(1);
        int count = single ? 1 : request.getChar(3);
        int data = single ? 3 : HEAD + 1;
        Refusal.unless(
                request.limit() - data == count * Short.BYTES
                        && (single || Byte.toUnsignedInt(request.get(HEAD)) == count * Short.BYTES),
                Refusal.ILLEGAL_VALUE);
        RegisterMap.Entry entry = values.map().entries().floorEntry(first).getValue();
        int lotAt = entry.address() + Register.NEW_LOT.offset;
        int commandAt = entry.address() + Register.COMMAND.offset;
        Refusal.unless(
                entry.block() == Register.Block.SENSOR && first >= lotAt && first + count <= commandAt + 1,
                Refusal.ILLEGAL_ADDRESS);

        short[] words = values.words(lotAt, commandAt + 1 - lotAt);
        request.position(data).asShortBuffer().get(words, first - lotAt, count);
        int high = values.map().highWordFirst() ? 0 : 1;
        values.orders()
                .write(
                        entry.sensor(),
                        (words[high] << Short.SIZE) | Short.toUnsignedInt(words[1 - high]),
                        first + count > commandAt ? Integer.valueOf(words[commandAt - lotAt]) : null,
                        client);
        byte[] echo = new byte[HEAD];
        request.get(0, echo);
        return echo;
    }

    private static byte[] reply(ByteBuffer request, byte[] data) {
        ByteBuffer reply = ByteBuffer.allocate(2 + data.length);
        reply.put(request.get(0)).put((byte) data.length).put(data);
        return reply.array();
    }
}
