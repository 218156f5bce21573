"""Vector and atomic instructions for numba, in LLVM that suits any processor.

A *word* is 64 × L bits that `&`, `|`, `^` treat at once. A *counter* is a tuple of words, least
significant first, that holds one binary number in each bit position. Numba compiles once per tuple
length, so sizes are passed as tuples: ``lanes = (0,) * L``, ``depth = (0,) * planes``.

No access is bounds-checked. Callers pad their arrays.
"""

import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model
from numpy.typing import NDArray

COPY_WIDTH = 16
_I32, _I64 = ir.IntType(32), ir.IntType(64)


def aligned_words(rows: int, lanes: int) -> NDArray[np.uint64]:
    """Zeroed words of which none straddles two cache lines."""
    room = np.zeros(rows * lanes + 8, np.uint64)
    skip = -room.ctypes.data % 64 // 8
    return room[skip : skip + rows * lanes].reshape(rows, lanes)


class _Word(types.Type):
    def __init__(self, lanes: int) -> None:
        self.lanes = lanes
        super().__init__(name=f"Word{lanes}")


@register_model(_Word)
class _WordModel(models.PrimitiveModel):
    def __init__(self, manager: Any, word: _Word) -> None:
        super().__init__(manager, word, ir.VectorType(_I64, word.lanes))


def _instruction(result: Any, parameters: tuple[Any, ...], emit: Any) -> Any:
    """What `intrinsic` wants, from ``emit(builder, *values)``. Arrays come as data pointers."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        plain = [
            context.make_array(kind)(context, builder, value).data
            if isinstance(kind, types.Array)
            else value
            for kind, value in zip(signature.args, values, strict=True)
        ]
        value = emit(builder, *plain)
        return context.get_dummy_value() if result is types.void else value

    return result(*parameters), generate


def _vector_at(builder: Any, data: Any, index: Any, width: int) -> Any:
    vector = ir.VectorType(data.type.pointee, width)
    return builder.bitcast(builder.gep(data, [index]), vector.as_pointer())


def _spread(builder: Any, scalar: Any, width: int) -> Any:
    empty = ir.Constant(ir.VectorType(scalar.type, width), None)
    first = builder.insert_element(empty, scalar, _I32(0))
    return builder.shuffle_vector(first, empty, ir.Constant(ir.VectorType(_I32, width), None))


def _define_bitwise(symbol: Any, name: str) -> None:
    @intrinsic
    def apply(_: Any, a: Any, b: Any) -> Any:
        return _instruction(a, (a, b), lambda builder, x, y: getattr(builder, name)(x, y))

    @overload(symbol)
    def choose(a, b):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202 (numba compares signatures)
        return (lambda a, b: apply(a, b)) if isinstance(a, _Word) and a == b else None


_define_bitwise(operator.and_, "and_")
_define_bitwise(operator.or_, "or_")
_define_bitwise(operator.xor, "xor")


@intrinsic
def load(_: Any, array: Any, row: Any, lanes: Any) -> Any:
    """Row `row` of a uint64 array of shape (rows, L), as a word."""

    def emit(builder: Any, data: Any, row: Any, _: Any) -> Any:
        start = builder.mul(row, _I64(lanes.count))
        return builder.load(_vector_at(builder, data, start, lanes.count), align=8)

    return _instruction(_Word(lanes.count), (array, types.int64, lanes), emit)


@intrinsic
def store(_: Any, array: Any, row: Any, word: Any) -> Any:
    """The reverse of `load`."""

    def emit(builder: Any, data: Any, row: Any, value: Any) -> None:
        start = builder.mul(row, _I64(word.lanes))
        builder.store(value, _vector_at(builder, data, start, word.lanes), align=8)

    return _instruction(types.void, (array, types.int64, word), emit)


@intrinsic
def load_rotated(_: Any, array: Any, start: Any, turn: Any, lanes: Any) -> Any:
    """The word at ``array.flat[start]``, with each lane rotated left by `turn` bits."""

    def emit(builder: Any, data: Any, start: Any, turn: Any, _: Any) -> Any:
        word = builder.load(_vector_at(builder, data, start, lanes.count), align=8)
        kind, name = ir.FunctionType(word.type, [word.type] * 3), f"llvm.fshl.v{lanes.count}i64"
        function = cgutils.get_or_insert_function(builder.module, kind, name)
        return builder.call(function, [word, word, _spread(builder, turn, lanes.count)])

    return _instruction(_Word(lanes.count), (array, types.int64, types.int64, lanes), emit)


@intrinsic
def splat(_: Any, value: Any, lanes: Any) -> Any:
    """A word with `value` in each lane: 0 clears every bit and -1 sets it."""
    return _instruction(
        _Word(lanes.count), (types.int64, lanes), lambda b, x, _: _spread(b, x, lanes.count)
    )


@intrinsic
def negative(_: Any, array: Any, index: Any, lanes: Any) -> Any:
    """A word with every bit set if ``array[index]`` is negative, and none if not."""

    def emit(builder: Any, data: Any, index: Any, _: Any) -> Any:
        value = builder.load(builder.gep(data, [index]))
        values = _spread(builder, value, 64 * lanes.count // value.type.width)
        mask = builder.sext(builder.icmp_signed("<", values, values.type(None)), values.type)
        return builder.bitcast(mask, ir.VectorType(_I64, lanes.count))

    return _instruction(_Word(lanes.count), (array, types.int64, lanes), emit)


@intrinsic
def counter(_: Any, value: Any, depth: Any, lanes: Any) -> Any:
    """A counter that holds `value` in every bit position."""

    def emit(builder: Any, value: Any, *_: Any) -> Any:
        word = _spread(builder, value, lanes.count)
        tops = [builder.shl(word, word.type(63 - k)) for k in range(depth.count)]
        return cgutils.pack_array(builder, [builder.ashr(top, word.type(63)) for top in tops])

    result = types.UniTuple(_Word(lanes.count), depth.count)
    return _instruction(result, (types.int64, depth, lanes), emit)


@intrinsic
def increment(_: Any, planes: Any, word: Any) -> Any:
    """The counter `planes`, plus one wherever `word` has a bit set."""

    def emit(builder: Any, old: Any, carry: Any) -> Any:
        new = []
        for plane in cgutils.unpack_tuple(builder, old):
            new.append(builder.xor(plane, carry))
            carry = builder.and_(plane, carry)
        return cgutils.pack_array(builder, new)

    return _instruction(planes, (planes, word), emit)


@njit(inline="always")
def full_add(a: Any, b: Any, c: Any) -> Any:
    """The sum and the carry of three bits."""
    odd = a ^ b
    return odd ^ c, (a & b) | (odd & c)


@njit(inline="always")
def add_four(ones: Any, twos: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    """Add four words to a counter's two lowest planes. Returns those and the carry."""
    ones, first = full_add(ones, a, b)
    ones, second = full_add(ones, c, d)
    twos, carry = full_add(twos, first, second)
    return ones, twos, carry


@intrinsic
def positive_and_zero(_: Any, array: Any, start: Any) -> Any:
    """Two 64-bit masks: which of ``array[start : start + 64]`` are above 0, and which are 0."""

    def emit(builder: Any, data: Any, start: Any) -> Any:
        values = builder.load(_vector_at(builder, data, start, 64), align=1)
        tests = [builder.icmp_signed(op, values, values.type(None)) for op in (">", "==")]
        return cgutils.pack_array(builder, [builder.bitcast(test, _I64) for test in tests])

    return _instruction(types.UniTuple(types.uint64, 2), (array, types.int64), emit)


@intrinsic
def add_row(_: Any, sums: Any, row: Any, table: Any, entry: Any) -> Any:
    """Add ``table[entry]`` to ``sums[row]``, 64 numbers each. Returns a mask of those above 0."""

    def emit(builder: Any, sums: Any, row: Any, table: Any, entry: Any) -> Any:
        here = _vector_at(builder, sums, builder.mul(row, _I64(64)), 64)
        there = _vector_at(builder, table, builder.mul(entry, _I64(64)), 64)
        values = builder.add(builder.load(here, align=1), builder.load(there, align=1))
        builder.store(values, here, align=1)
        return builder.bitcast(builder.icmp_signed(">", values, values.type(None)), _I64)

    return _instruction(types.uint64, (sums, types.int64, table, types.int64), emit)


@intrinsic
def copy_xor(_: Any, source: Any, start: Any, target: Any, place: Any, mask: Any) -> Any:
    """Copy `COPY_WIDTH` uint32 from ``source[start:]`` to ``target[place:]``, each xor `mask`."""

    def emit(builder: Any, source: Any, start: Any, target: Any, place: Any, mask: Any) -> None:
        values = builder.load(_vector_at(builder, source, start, COPY_WIDTH), align=4)
        values = builder.xor(values, _spread(builder, mask, COPY_WIDTH))
        builder.store(values, _vector_at(builder, target, place, COPY_WIDTH), align=4)

    return _instruction(types.void, (source, types.int64, target, types.int64, types.uint32), emit)


@intrinsic
def prefetch(_: Any, array: Any, index: Any) -> Any:
    """Start fetching ``array.flat[index]`` into the cache. Any index is safe."""

    def emit(builder: Any, data: Any, index: Any) -> None:
        address = builder.bitcast(builder.gep(data, [index]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, _I32, _I32, _I32])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, _I32(0), _I32(3), _I32(1)])

    return _instruction(types.void, (array, types.int64), emit)


@intrinsic
def count_ones(_: Any, bits: Any) -> Any:
    """How many bits of a uint64 are set."""
    return _instruction(types.int64, (types.uint64,), lambda builder, x: builder.ctpop(x))


@intrinsic
def lowest_one(_: Any, bits: Any) -> Any:
    """The position of the lowest set bit of a uint64, or 64 if there is none."""
    return _instruction(types.int64, (types.uint64,), lambda b, x: b.cttz(x, cgutils.false_bit))


@intrinsic
def atomic_load(_: Any, array: Any, index: Any) -> Any:
    """An int64, and with it all that another thread wrote before its `atomic_add` to it."""

    def emit(builder: Any, data: Any, index: Any) -> Any:
        return builder.load_atomic(builder.gep(data, [index]), "acquire", 8)

    return _instruction(types.int64, (array, types.int64), emit)


@intrinsic
def atomic_add(_: Any, array: Any, index: Any, value: Any) -> Any:
    """``array[index] += value``, with no other thread in between."""

    def emit(builder: Any, data: Any, index: Any, value: Any) -> None:
        builder.atomic_rmw("add", builder.gep(data, [index]), value, "acq_rel")

    return _instruction(types.void, (array, types.int64, types.int64), emit)


@intrinsic
def atomic_replace(_: Any, array: Any, index: Any, old: Any, new: Any) -> Any:
    """Write `new` if the entry holds `old`, and say so. Of threads that try, one succeeds."""

    def emit(builder: Any, data: Any, index: Any, old: Any, new: Any) -> Any:
        outcome = builder.cmpxchg(builder.gep(data, [index]), old, new, "acq_rel", "acquire")
        return builder.extract_value(outcome, 1)

    return _instruction(types.boolean, (array, types.int64, types.int64, types.int64), emit)
