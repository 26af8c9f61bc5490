//! The systemd unit that `glowline service` prints.

use std::path::{self, Path};

use super::arguments::RunOptions;
use super::ports::resolve_all;
use super::project_file::ProjectFile;
use super::secrets::{Secrets, contacts};
use super::serve::TOKEN_VARIABLE;
use super::state_file::{self, StateFile};
use super::{Failure, output};

const SECRETS: &str = "/etc/glowline/secrets";

/// It refuses what `run` would refuse, but opens no port.
pub fn unit(options: &RunOptions) -> Result<Vec<String>, Failure> {
    let mut file = ProjectFile::new(options.project.clone(), options.allow_code_page);
    let mut project = file.read()?;
    options.apply_to(&mut project).map_err(Failure::Usage)?;
    let ports = resolve_all(&options.ports, &project).map_err(Failure::Usage)?;

    let program = std::env::current_exe()
        .map_err(|cause| Failure::File(format!("Cannot find this program: {cause}.")))?;
    let played = file.path().map_or_else(|| Ok(options.project.clone()), absolute)?;
    let mut words = vec![absolute(&program)?, "run".into(), played];
    for (argument, (_, path)) in options.ports.iter().zip(&ports) {
        let display = argument.strip_suffix(path).unwrap_or_default();
        words.push(format!("--port={display}{}", absolute(Path::new(path))?));
    }
    // One that a run by hand has begun goes on. Otherwise the project's folder may be read-only.
    let begun = file.path().map(StateFile::beside).filter(|path| path.exists());
    let usual = || format!("/var/lib/glowline/{}.state.json", project.usual_sign_id()).into();
    let state = options.state.clone().or(begun).unwrap_or_else(usual);
    state_file::read(&state)?;
    let secrets = Secrets::read(options.secrets.as_deref())?;
    let needed = contacts(&project).filter(|_| options.allow_network).flat_map(|it| it.variables);
    for variable in needed.chain(options.serve.map(|_| TOKEN_VARIABLE.into())) {
        if !secrets.has_in_file(&variable) {
            output::tell(&format!("The service will look for {variable} in {SECRETS}."));
        }
    }
    let valued = [
        ("--state", Some(absolute(&state)?)),
        ("--secrets", options.secrets.as_deref().map(absolute).transpose()?),
        ("--serve", options.serve.map(|address| address.to_string())),
        ("--broker", options.broker.clone()),
        ("--sign-id", options.sign_id.clone()),
    ];
    words.extend(valued.into_iter().filter_map(|(flag, value)| Some(format!("{flag}={}", value?))));
    let flags = [
        ("--allow-network", options.allow_network),
        ("--allow-code-page", options.allow_code_page),
    ];
    words.extend(flags.into_iter().filter(|&(_, is_set)| is_set).map(|(flag, _)| flag.into()));

    // The program and the project are usually in a home folder, which no other user may enter.
    let user = ["SUDO_USER", "USER", "LOGNAME"].into_iter().find_map(|it| std::env::var(it).ok());
    let text = format!(
        "[Unit]
Description=Glowline sign
After=network.target

[Service]
ExecStart={command}
EnvironmentFile=-{SECRETS}
{user}
SupplementaryGroups={group}
StateDirectory=glowline
NoNewPrivileges=yes
StandardOutput=null
StandardError=journal
Restart=on-failure
RestartSec=5

[Install]
WantedBy=multi-user.target",
        command = command_line(&words),
        user = user.map_or("DynamicUser=yes".into(), |user| format!("User={user}")),
        group = serial_group(),
    );
    Ok(text.lines().map(Into::into).collect())
}

/// Links stay as they are, since those under `/dev/serial` are what outlasts a replug.
fn absolute(path: &Path) -> Result<String, Failure> {
    let whole = path::absolute(path).ok().and_then(|it| it.into_os_string().into_string().ok());
    whole.ok_or_else(|| Failure::Usage(format!("A unit cannot name {}.", path.display())))
}

/// Arch and its kin have no `dialout`, and a unit that names an unknown group does not start.
fn serial_group() -> &'static str {
    let groups = std::fs::read_to_string("/etc/group").unwrap_or_default();
    let exists = |name: &&str| groups.lines().any(|line| line.split(':').next() == Some(name));
    ["dialout", "uucp"].into_iter().find(exists).unwrap_or("dialout")
}

/// By the rules of systemd.syntax(7) and systemd.service(5).
fn command_line(words: &[String]) -> String {
    let quoted = |(index, word): (usize, &String)| {
        let mut escaped = String::new();
        for character in word.chars() {
            match character {
                '%' => escaped += "%%",
                // Variables are not expanded in the program's own name.
                '$' if index > 0 => escaped += "$$",
                '"' | '\\' => escaped.extend(['\\', character]),
                _ if character.is_control() => {
                    escaped += &format!("\\u{:04x}", u32::from(character))
                }
                _ => escaped.push(character),
            }
        }
        let is_plain = word.chars().all(|it| it.is_ascii_alphanumeric() || "-_=/.:@".contains(it));
        if is_plain { escaped } else { format!("\"{escaped}\"") }
    };
    Vec::from_iter(words.iter().enumerate().map(quoted)).join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn systemd_takes_each_word_as_it_is() {
        let words = ["/opt/$a b/glowline", "run", "/50% $off/\"a\"\\\n.json"].map(String::from);
        assert_eq!(
            command_line(&words),
            r#""/opt/$a b/glowline" run "/50%% $$off/\"a\"\\\u000a.json""#
        );
    }
}
