//! The IBM PC's code page. Browsers do not know it, yet most fonts for small LCDs are in it.

pub(crate) const IBM437: &str = "ibm437";
const IBM437_UPPER_HALF: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                                 └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";
/// What it has in place of the control codes.
pub(super) const IBM437_SYMBOLS: &str = "\0☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

pub(crate) fn ibm437_upper_half() -> Vec<char> {
    IBM437_UPPER_HALF.chars().collect()
}
