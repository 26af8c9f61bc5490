use std::task::Poll;

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

const RSS: &str = r#"<?xml version="1.0"?><?xml-stylesheet href="a.xsl"?>
<rss version="2.0"><channel><title>Town &amp; country</title><image><title>Logo</title></image>
<item><media:title>Photo</media:title><title>Q&amp;amp;A: it&#8217;s on</title>
  <pubDate>Tue, 24 Dec 2030 17:05:00 GMT</pubDate><content:encoded>Long</content:encoded>
  <description><![CDATA[<style>p {}</style><p>Caf&eacute; <b>o</b>pen</p><p>a < b</p>]]></description></item>
<item><title> R&D on &lt;div&gt;,
   &lt;i&gt;again&lt;/i&gt;</title><source><title>Wire</title></source><description/></item>
</channel></rss>
<!-- cached -->"#;

const ATOM: &str = r#"<a:feed xmlns:a="http://www.w3.org/2005/Atom"><a:title>Blog</a:title><a:entry>
<a:title>Why &lt;b&gt; &amp;amp; more</a:title><a:updated>2030-12-25T00:00:00Z</a:updated>
<a:published>2030-12-24T00:00:00Z</a:published><a:summary type="html">&lt;p&gt;A&amp;nbsp;B</a:summary></a:entry>
<a:entry><a:title type="xhtml"><div>1 &lt; <em>2</em></div></a:title></a:entry></a:feed>"#;

fn refusal(body: &str, pointer: &str) -> String {
    match read(body, pointer) {
        Outcome::Unreadable(why) => why,
        other => panic!("{other:?}"),
    }
}

fn decoded(body: &[u8], content_type: &str, pointer: &str) -> Outcome {
    let decode = |label: &str, bytes: &[u8]| {
        Some(encoding_rs::Encoding::for_label(label.as_bytes())?.decode(bytes).0.into())
    };
    Answer::new(&to_unicode(body.into(), content_type, decode))
        .as_document(pointer, &mut Members::default())
}

#[test]
fn the_declared_charset_is_obeyed_and_a_stray_byte_costs_nothing_else() {
    let russian =
        b"<?xml version='1.0' encoding='windows-1251'?><rss><title>\xCF\xF0\xE8</title></rss>";
    for (body, content_type, pointer, meant) in [
        (&b"Open 9\x965"[..], "text/plain; charset=windows-1252", "", "Open 9–5"),
        (b"Open 9\x965", "text/plain;CHARSET=\"ISO-8859-1\"", "", "Open 9–5"),
        (b"Open 9\x965", "", "", "Open 9–5"),
        (b"[\"\xCF\xF0\xE8\"]", "application/json; charset=windows-1251", "/0", "При"),
        (b"\x93\xFA", "text/plain; charset=Shift_JIS", "", "日"),
        (russian, "text/xml", "/title", "При"),
        (russian, "text/xml; charset=koi8-r", "/title", "оПХ"),
        (b"[\"K\xC3\xBCche\", \"5\xB0\"]", "text/json; charset=utf-8", "/*", "Küche +++ 5°"),
        ("[\"Küche\"]".as_bytes(), "text/json; charset=iso-8859-1", "/0", "Küche"),
        ("\u{FEFF}Küche".as_bytes(), "text/plain; charset=iso-8859-1", "", "Küche"),
        ("Küche".as_bytes(), "text/plain; charset=no-such", "", "Küche"),
    ] {
        assert_eq!(decoded(body, content_type, pointer), text(meant), "{content_type}");
    }
}

#[test]
fn rss_and_atom_give_text_without_markup() {
    for (feed, pointer, meant) in [
        (RSS, "/title", "Town & country"),
        (RSS, "/items/0/title", "Q&A: it’s on"),
        (RSS, "/items/0/date", "Tue, 24 Dec 2030 17:05:00 GMT"),
        (RSS, "/items/0/summary", "Café open a < b"),
        (RSS, "/items/-1/title", "R&D on <div>, again"),
        (RSS, "/items/1/summary", ""),
        (ATOM, "/items/*/title", "Why <b> &amp; more +++ 1 < 2"),
        (ATOM, "/items/0/date", "2030-12-24T00:00:00Z"),
        (ATOM, "/items/0/summary", "A B"),
        (
            "<rdf:RDF><channel/><item><title>Old</title><dc:date>2030</dc:date></item></rdf:RDF>",
            "/items/date=2030/title",
            "Old",
        ),
    ] {
        assert_eq!(read(feed, pointer), text(meant), "{pointer}");
    }
}

#[test]
fn xml_loads_and_expands_nothing_and_what_is_no_feed_is_named() {
    let entities = r#"<!DOCTYPE rss [<!ENTITY a "xx"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "file:///etc/hostname">]>"#;
    assert_eq!(
        read(&format!("{entities}<rss><title>&b;&c;</title></rss>"), "/title"),
        text("&b;&c;")
    );
    for (body, cause) in [
        ("<!DOCTYPE html><html><p>Log in", "a web page"),
        ("<weather/>", "neither RSS nor Atom"),
        ("<rss><item><title>Cut</title>", "ends too early"),
        ("<rss>\n<item></title></rss>", "damaged at line 2"),
        (&format!("<rss>{}", "<a>".repeat(200)), "nested too deeply"),
        (RSS, "/items/0/title"),
    ] {
        assert!(refusal(body, "").contains(cause), "{cause}");
    }
}

#[test]
fn plain_text_is_a_value_and_has_lines() {
    for plain in ["Sunny", "Sunny, 21 °C", "[Sale] now on", "<3 you", "12 km", "\"Yes\" she said"]
    {
        assert_eq!(read(&format!("{plain}\r\n"), ""), text(plain));
    }
    assert_eq!(read("Soup\r\n\r\n Pie, hot \r\n", "/lines/*"), text("Soup +++ Pie, hot"));
    assert!(matches!(read("Online", "/level"), Outcome::Absent(_)));
}

#[test]
fn a_sheet_reads_the_same_however_it_was_saved() {
    for sheet in [
        "Item,Price\nTea,\"2,50\"\n\"Cake, \"\"big\"\"\",3",
        "\u{FEFF}Item;Price\r\nTea;2,50\r\nCake, \"big\";3\r\n",
        "sep=|\n\"Item\"|\"Price\"\nTea|2,50\n\n|\nCake, \"big\"|3",
        "Our prices\t\t\nAs of today\n\n\tItem \t Price\n1\tTea\t2,50\n2\tCake, \"big\"\t3",
        "Menu,,\nitem, price, Note\nTea, \"2,50\"\n\"Cake, \"\"big\"\"\", 3, \"a\nb\"",
    ] {
        assert_eq!(read(sheet, "/rows/0/Price"), text("2,50"), "{sheet}");
        assert_eq!(read(sheet, "/rows/Price=3/Item"), text("Cake, \"big\""), "{sheet}");
    }
    assert_eq!(read("Price\n2,50\n3,10", "/rows/-1/Price"), text("3,10"));
    assert_eq!(read("News\nRain, later\nSun\nWind", "/rows/0/News"), text("Rain, later"));
    assert_eq!(read("21.5,60", "/rows/0/2"), text("60"));
    assert_eq!(read("a,a,\n1,2,3", "/rows/0/*"), text("1 +++ 2 +++ 3"));
}

#[test]
fn a_large_answer_of_any_kind_is_parsed_in_steps() {
    for (start, item, end) in
        [("[", "[1],", "2]"), ("<rss>", "<item/>", "</rss>"), ("a,b\n", "1,2\n", "")]
    {
        let answer =
            Answer::new([start, &item.repeat((1 << 20) / item.len()), end].concat().as_bytes());
        let mut steps = Steps::new(answer.prepare());
        assert!(
            std::iter::repeat_with(|| steps.advance()).take_while(Poll::is_pending).count() > 10,
            "{item}"
        );
        assert!(answer.root().is_ok());
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn nothing_panics(body in r#"(<rss>|sep=)?(<item>|</item>|<title>|</title>|</rss>|<!\[CDATA\[|\]\]>|&#|\\u|[<>&;,"\n é1d/]){0,14}"#) {
        let answer = Answer::new(body.as_bytes());
        for row in Tree::new(String::new()).rows(&answer) {
            let _ = (answer.preview(&row.pointer, false), answer.alternatives(&row.pointer));
        }
        read(&format!("\"{}\"", body.replace('"', "")), "/*");
    }
}
