//! The `glowline` command that plays a project.

use super::{Display, Project};

impl Project {
    /// The displays that can have a port.
    pub fn with_ports(&self) -> impl Iterator<Item = &Display> {
        self.displays.iter().filter(|it| it.device.kind().has_port())
    }

    /// For a POSIX shell, once the project is exported. The ports are Linux's first few.
    pub fn command_line(&self) -> String {
        let mut line = format!("glowline run {}", self.file_name());
        let has_several = self.with_ports().count() > 1;
        for (number, Display { name, .. }) in self.with_ports().enumerate() {
            line += &match has_several {
                true => format!(" --port='{}=/dev/ttyUSB{number}'", name.replace('\'', r"'\''")),
                false => format!(" --port /dev/ttyUSB{number}"),
            };
        }
        if self.broker.is_some() || self.values.iter().any(|it| it.source.address().is_some()) {
            line += " --allow-network";
        }
        line
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::Kind;

    #[test]
    fn several_displays_are_named_and_no_name_reaches_the_shell() {
        let mut project = Project::new(Kind::Dca2x16);
        project.add_display(Kind::LedLabel);
        assert_eq!(
            project.command_line(),
            "glowline run My-project.glowline.json --port /dev/ttyUSB0"
        );
        project.add_display(Kind::Max7219);
        project.displays[0].name = "Jo's $HOME".into();
        let ports = r"--port='Jo'\''s $HOME=/dev/ttyUSB0' --port='MAX7219=/dev/ttyUSB1'";
        assert!(project.command_line().ends_with(ports));
    }
}
