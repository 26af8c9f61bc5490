//! What HTTPS and MQTT over TLS share.

use std::sync::{Arc, LazyLock};

use rustls::crypto::CryptoProvider;
use rustls::pki_types::CertificateDer;

/// The system's, or those in the file that `SSL_CERT_FILE` names.
pub static TRUSTED: LazyLock<Vec<CertificateDer<'static>>> =
    LazyLock::new(|| rustls_native_certs::load_native_certs().certs);

#[allow(deprecated, reason = "the other provider takes minutes more to build on a small computer")]
pub fn cryptography() -> Arc<CryptoProvider> {
    Arc::new(rustls::crypto::ring::default_provider())
}
