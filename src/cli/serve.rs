//! `deckplan serve`.

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};

use super::{Outcome, Status, files, terminal};
use crate::web;

/// Do the whole job in a browser: serve the page from this computer
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan serve --open
  deckplan serve --port 9000 --host 0.0.0.0")]
pub struct Args {
    /// The port to listen on; 0 takes any that is free
    #[arg(long, value_name = "N", default_value_t = 7112)]
    port: u16,
    /// The address to listen on; 0.0.0.0 lets in a tablet, and anyone else on your network
    #[arg(long, value_name = "ADDRESS", default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,
    /// Open the page in this computer's browser
    #[arg(long)]
    open: bool,
}

pub fn run(args: &Args) -> Outcome {
    let wanted = SocketAddr::new(args.host, args.port);
    let listener = TcpListener::bind(wanted).map_err(|error| {
        let cure = match error.kind() {
            io::ErrorKind::AddrInUse => "deckplan may be running already; or choose another --port",
            io::ErrorKind::AddrNotAvailable => "give --host one of this computer's own addresses",
            _ => "choose another --port, above 1023",
        };
        format!("error: cannot listen on {wanted}: {error}\n  = help: {cure}")
    })?;

    let mut address = listener.local_addr()?;
    if !address.ip().is_loopback() {
        terminal::note(&"warning: there is no password; anyone on your network can use the page");
    }
    if address.ip().is_unspecified() {
        address.set_ip(match address {
            SocketAddr::V4(_) => Ipv4Addr::LOCALHOST.into(),
            SocketAddr::V6(_) => std::net::Ipv6Addr::LOCALHOST.into(),
        });
    }
    let page = format!("http://{address}/");
    terminal::print(&format_args!("Open {page} in a browser. Ctrl-C stops deckplan."))?;
    if args.open {
        // Some browsers do not return until they are closed.
        std::thread::spawn(move || {
            if open::that(&page).is_err() {
                files::warn(["no browser could be started; open that address yourself"]);
            }
        });
    }
    web::serve(listener)?;
    Ok(Status::Passed)
}
