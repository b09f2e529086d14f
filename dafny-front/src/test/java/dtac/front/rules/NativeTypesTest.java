package dtac.front.rules;

import org.junit.jupiter.api.Test;

/** The range of a newtype, as far as it is constant, must fit its native type. */
class NativeTypesTest {

  @Test
  void bothSpellingsAreChecked() {
    Marked.check(
        """
        @NativeUInt8 newtype Fits = x: int | 0 <= x < 256
        @NativeUInt8 newtype Wide = x: int | 0 <= x <= 256 // error: confirm 'byte'
        @NativeInt8 newtype Signed = x: int | -128 <= x < 128
        @NativeInt8 newtype Low = x: int | -129 <= x < 128 // error: confirm 'sbyte'
        @NativeNone newtype Free = int
        @NativeInt newtype Open = x: int | 0 <= x // error: cannot find a compatible
        @NativeInt newtype Real = real // error: based on integers
        """);
  }

  @Test
  void boundsAreFolded() {
    Marked.check(
        """
        const Half := 0x80
        const Whole := 2 * Half
        function Same(x: int): int { x }
        @NativeUInt8 newtype A = x: int | 0 <= x < Whole
        @NativeUInt8 newtype B = x: int | 0 <= x < Whole + 1 // error: confirm
        @NativeUInt8 newtype C = x: nat | !(x > (if Half > 0 then 511 / 2 else 999))
        @NativeUInt8 newtype D = x: nat | x < Same(256) // error: confirm
        @NativeUInt8 newtype E = x: nat | x - 1 < ((1 as bv16) << 8) as int - 1
        @NativeUInt8 newtype F = x: nat | x < (-1) % 257 + |"a"| // error: confirm
        @NativeUInt8 newtype G = x: A | x != 3
        @NativeInt8 newtype H = A // error: confirm
        @NativeUInt8 newtype Empty = x: int | 1000 <= x < 1000 witness *
        """);
  }
}
