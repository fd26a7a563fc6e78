//! Reads text in the code pages that vendors' drawings come in.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use lcd_layout_compiler::encoding;

use crate::answer::Choice;
use crate::error::Error;
use crate::report::Report;

/// A table has too few letters for statistics alone, but its labels come from a small vocabulary.
const LIKELY_LETTERS: [(&Encoding, &str); 4] = [
    (
        GBK,
        "风扇加热制冷温度湿电池量压流信号时间分秒年月日星期闹钟上下午开关锁定自动手模式高中低速水除睡眠报警设置运行停止充故障单位克斤米灯光声音暖气通换节能点冒负无空引脚段码",
    ),
    (
        BIG5,
        "風扇加熱製冷溫度濕電池量壓流信號時間分秒年月日星期鬧鐘上下午開關鎖定自動手模式高中低速水除睡眠報警設置運行停止充故障單位",
    ),
    (
        SHIFT_JIS,
        "風扇加熱冷暖房温度湿電池量圧流信号時間分秒年月日曜午前後開閉定自動手高中低速水除運転停止充予約入切強弱機設警報",
    ),
    (
        EUC_KR,
        "팬선풍기난방냉온도습배터리전원압류신호시간분초년월일요오후알람잠금자동수모드강약중속물제운정지충예히가열설경보켜짐꺼송취침타이머",
    ),
];
const UNITS: &str = "℃℉°Ωμµ±×㎏㎡";

/// `named` is the code page, if the user has given one.
pub(crate) fn decode(bytes: &[u8], named: Option<&str>, report: &mut Report) -> Result<String, Error> {
    let code_page = match named {
        Some(name) => {
            Encoding::for_label(name.as_bytes()).ok_or_else(|| Error::NoSuchCodePage(name.to_owned()))?
        }
        None if !encoding::is_guessed(bytes) => return Ok(encoding::decode(bytes)),
        None => {
            let guess = guess(bytes);
            let name = guess.name().replace("windows", "Windows");
            report.assume_unless(format!("the file is in {name}"), &[Choice::Encoding]);
            // Our own reader also copes with a file that is partly UTF-8.
            if guess == WINDOWS_1252 {
                return Ok(encoding::decode(bytes));
            }
            guess
        }
    };
    Ok(encoding::decode(code_page.decode(bytes).0.as_bytes()))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let by_statistics = detector.guess(None, chardetng::Utf8Detection::Deny);
    let merit = |code_page: &&'static Encoding| {
        let likelihood = likelihood(bytes, code_page);
        (likelihood, *code_page == WINDOWS_1252 && likelihood > Some(0))
    };
    // If several code pages are equally good, the last in the list is taken.
    let candidates = [WINDOWS_1251, BIG5, EUC_KR, SHIFT_JIS, GBK, WINDOWS_1252, by_statistics];
    candidates.into_iter().max_by_key(merit).unwrap_or(WINDOWS_1252)
}

/// The share of the text beyond ASCII that looks like labels, in per cent.
fn likelihood(bytes: &[u8], code_page: &'static Encoding) -> Option<usize> {
    let text = code_page.decode_without_bom_handling_and_without_replacement(bytes)?;
    let mut likely = 0;
    let mut all = 0;
    for word in text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()) {
        let foreign = || word.chars().filter(|c| !c.is_ascii());
        let is_word = is_european_word(word, code_page);
        all += foreign().count();
        likely += foreign().filter(|&c| is_word || is_likely_letter(c, code_page)).count();
    }
    Some(100 * likely / all.max(1))
}

fn is_likely_letter(letter: char, code_page: &'static Encoding) -> bool {
    let is_kana = code_page == SHIFT_JIS && ('ぁ'..='ー').contains(&letter);
    let is_in_vocabulary =
        LIKELY_LETTERS.iter().any(|(page, letters)| *page == code_page && letters.contains(letter));
    let is_ruled_line = ('─'..='╿').contains(&letter) && !code_page.is_single_byte();
    is_kana || is_ruled_line || is_in_vocabulary || UNITS.contains(letter)
}

fn is_european_word(word: &str, code_page: &'static Encoding) -> bool {
    let letters = word.chars().count();
    if code_page == WINDOWS_1251 {
        let is_of_one_case =
            word.chars().all(char::is_uppercase) || word.chars().skip(1).all(char::is_lowercase);
        let has_vowel = word.to_lowercase().contains(|c| "аеиоуыэюяёі".contains(c));
        is_of_one_case
            && has_vowel
            && word.chars().all(|c| ('А'..='я').contains(&c) || "ёЁіІїЇєЄ".contains(c))
    } else {
        let accented = word.chars().filter(|c| !c.is_ascii()).count();
        code_page.is_single_byte() && 2 * accented <= letters && word.chars().all(char::is_alphabetic)
    }
}
