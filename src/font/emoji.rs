//! Which picture an emoji shows as, where the font has no glyph for it.

/// Each picture's name, and then its emoji.
const EMOJI: &str = "heart ❤♥♡💓💖💗💕💙💚💛💜🧡🖤🤍😍🥰 smile ☺🙂😊😇😌 grin 😀😃😄😁😆😂🤣😅🥳 wink 😉😜 \
    frown ☹🙁😞😟😔😢😭 neutral 😐😑😶😕 surprised 😮😯😲😱 cool 😎 angry 😠😡 \
    star ⭐🌟☆✨ check ✅✔☑ cross ❌✖✗✘❎ warning ⚠🚨 no-entry ⛔🚫 thumb-up 👍 fire 🔥 \
    bell 🔔🛎 clock ⏰🕐🕒🕓⏱⏲⌚ mail ✉📧📨📩📬 home 🏠🏡 music 🎵🎶♫♬ battery 🔋 cup ☕🍵 gift 🎁 tree 🎄🌲 \
    sun ☀🌞☼🔆 moon 🌙🌛🌜☾ cloud ☁ sun-cloud ⛅🌤🌥 rain 🌧🌦 umbrella ☔☂ snow ❄🌨❅❆ fog 🌫🌁 \
    wind 💨🌬🌪 bolt ⚡🌩⛈ drop 💧💦 thermometer 🌡 rainbow 🌈 snowman ☃⛄ \
    arrow-left ⬅⇦👈 arrow-right ➡⇨➔➜👉 arrow-up ⬆⇧👆🔺🔼 arrow-down ⬇⇩👇🔻🔽 \
    arrow-up-right ↗⬈📈 arrow-down-right ↘⬊📉 arrow-down-left ↙⬋ arrow-up-left ↖⬉";

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut words = EMOJI.split(' ');
    std::iter::from_fn(move || words.next().zip(words.next()))
}

pub fn picture_name(character: char) -> Option<&'static str> {
    // No emoji comes before the arrows, so letters are spared the search.
    entries()
        .take_while(|_| character >= '←')
        .find(|(_, emoji)| emoji.contains(character))
        .map(|it| it.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::Library;

    #[test]
    fn each_has_a_picture_and_stands_once() {
        for (name, emoji) in entries() {
            assert!(Library::default().picture(name).is_some(), "{name}");
            assert!(emoji.chars().all(|it| picture_name(it) == Some(name)), "{name}");
        }
    }
}
